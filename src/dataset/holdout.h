#pragma once

// The hold-out test rebuilds the data from a part of it, and measures at the rest.

#include <vector>

#include "core/dataset.h"
#include "core/point_set.h"
#include "core/progress.h"

namespace isocast {

/// Whether there is enough data for the test: three samples along each axis, or ten scattered points.
[[nodiscard]] bool canHoldOut(const Dataset& dataset);

/// What the test keeps. Of a grid, those are the samples whose indices are all even, in their places in the world and
/// with their derivatives. Of scattered points it is nine tenths, fitted on the same cubes.
/// Throws Error unless canHoldOut, or Cancelled.
[[nodiscard]] Dataset holdOut(const Dataset& dataset, Progress& progress);

/// The scattered points that it does not keep.
[[nodiscard]] std::vector<ScatteredPoint> pointsLeftOut(const PointSet& all);

/// How far apart in `whole` the samples of `kept` stand. A picture keeps both its slices.
[[nodiscard]] glm::ivec3 holdoutStride(const Volume& whole, const Volume& kept);

}  // namespace isocast
