#pragma once

#include "raycast/caster.h"
#include "scene/look.h"

namespace isocast {

/// Casts rays from the hits of a batch toward the key light and the sky, as far as the look asks for them. The sky's
/// rays are shared out among the `raysPerPixel` batches of a picture, of which this is one. Throws Cancelled.
[[nodiscard]] VisibilityMap measureLightVisibility(Caster& caster, const RayBatch& batch, const Look& look, int ray,
                                                   int raysPerPixel, const Progress& progress);

}  // namespace isocast
