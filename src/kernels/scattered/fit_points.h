#pragma once

#include "core/dataset.h"
#include "core/progress.h"

namespace isocast {

inline constexpr double mostSmoothing = 20;

/// Fits the spline to the points, on all cores. The dataset's volume holds the spline's values at the cubes' vertices,
/// where those far from any point are missing. Throws Error, or Cancelled.
[[nodiscard]] Dataset fitPoints(std::shared_ptr<const PointSet> points, const FitOptions& options, Progress& progress);

/// `dataset` with the volume, points, spline and figures of `fit` in place of its own, and the warnings of both.
[[nodiscard]] Dataset withFit(Dataset dataset, Dataset fit);

}  // namespace isocast
