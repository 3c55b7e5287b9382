#include "raycast/caster.h"

#include <numbers>

#include <glm/common.hpp>

namespace isocast {

RayBatch PictureSpec::batchOf(int sample) const {
    RayBatch shifted = batch;
    shifted.viewport = batch.viewport.part(subpixelShift(sample, samples), batch.viewport.size);
    return shifted;
}

glm::dvec2 subpixelShift(int sample, int samples) {
    // A lattice over the pixel, with no two rays in one row or column.
    const double fromMiddle = sample - (samples - 1) / 2.0;
    return {fromMiddle / samples, glm::fract(0.5 + fromMiddle * std::numbers::phi) - 0.5};
}

}  // namespace isocast
