#pragma once

#include <glm/vec3.hpp>

#include "core/progress.h"
#include "core/sample_array.h"

// From samples as a file has them to samples as a Volume holds them. Each step may throw Cancelled, and a copy throws
// Error if it does not fit in memory.

namespace isocast {

void swapByteOrder(SampleArray& samples, Progress& progress);

/// `stored` with its element i moved to place `axisOrder[i]`.
[[nodiscard]] glm::ivec3 reordered(glm::ivec3 stored, glm::ivec3 axisOrder);

/// The samples of a grid of `size`, with its axis i as axis `axisOrder[i]`.
[[nodiscard]] SampleArray transposed(const SampleArray& samples, glm::ivec3 size, glm::ivec3 axisOrder,
                                     Progress& progress);

/// Float32 samples from the bits of IEEE 754 binary16 ones.
[[nodiscard]] SampleArray widenedHalfFloats(SampleArray& bits, Progress& progress);

}  // namespace isocast
