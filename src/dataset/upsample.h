#pragma once

#include "core/dataset.h"
#include "core/progress.h"
#include "kernels/kernel_choice.h"

namespace isocast {

/// The kernel's field of the dataset, sampled `factor` times as densely over the same box: an axis of n samples gets
/// (n - 1) * factor + 1. They are float32, or float64 where the input's type holds more digits than that, and are
/// missing where they lie less than a voxel from a missing sample. The result has no derivatives.
/// Works on all cores. Throws Error if the factor is below 1 or the result is too large, or Cancelled.
[[nodiscard]] Dataset upsample(const Dataset& dataset, const KernelChoice& kernel, int factor, Progress& progress);

}  // namespace isocast
