#pragma once

#include "core/dataset.h"
#include "core/point_set.h"
#include "core/progress.h"
#include "io/input.h"

namespace isocast {

/// Throws Error with the cause if random points are asked for, and there is no true field to take them from.
void checkRandomSampling(const RandomSampling& sampling, bool hasTruth);

/// A dataset's true field at points that are uniform in its volume's box, with noise that is uniform in ±noise.
/// Throws Error with the cause, or Cancelled.
[[nodiscard]] PointSet sampleAtRandom(const Dataset& dataset, const RandomSampling& sampling, Progress& progress);

}  // namespace isocast
