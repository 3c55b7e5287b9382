#pragma once

#include "kernels/separable/separable.h"

namespace isocast {

/// The taps are the coefficients with which the cubic B-spline passes through the samples.
/// Throws Error if they do not fit in memory, or Cancelled.
[[nodiscard]] TapReader readPrefiltered(const KernelChoice& choice, const Dataset& dataset, Progress& progress);

}  // namespace isocast
