#pragma once

#include "raycast/caster.h"
#include "scene/scene.h"

namespace isocast {

/// Without visibility.
[[nodiscard]] Shading shadingOf(const Scene& scene, const Volume& volume);

/// One of the batches that together cover each pixel evenly. A single one passes through the pixels' centres.
[[nodiscard]] RayBatch rayBatchOf(const Scene& scene, glm::ivec2 size, int ray, int raysPerPixel);

/// One pane of a scene, plain or striped, with so many rays per pixel. PanePainter also colours it by a measure.
/// Throws Cancelled.
[[nodiscard]] Image drawPane(Caster& caster, const Scene& scene, glm::ivec2 size, int raysPerPixel,
                             const Progress& progress);

}  // namespace isocast
