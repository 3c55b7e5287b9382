#pragma once

#include "render/caster.h"
#include "scene/scene.h"

namespace isocast {

/// Without exposures.
[[nodiscard]] Paint paintOf(const Scene& scene, const Volume& volume);

/// One of the shots that together cover each pixel evenly. A single one passes through the pixels' centres.
[[nodiscard]] Shot shotOfSample(const Scene& scene, glm::ivec2 size, int sample, int samples);

/// One pane of a scene, plain or striped, with `samples` rays a pixel. PanePainter also colours it by a measure.
/// Throws Cancelled.
[[nodiscard]] Image drawPane(Caster& caster, const Scene& scene, glm::ivec2 size, int samples,
                             const Progress& progress);

}  // namespace isocast
