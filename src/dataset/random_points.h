#pragma once

#include "core/dataset.h"
#include "core/point_set.h"
#include "core/progress.h"
#include "io/input.h"

namespace isocast {

/// A dataset's true field at points that are uniform in its volume's box, with noise that is uniform in ±noise.
/// Throws Error with the cause, or Cancelled.
[[nodiscard]] PointSet sampleAtRandom(const Dataset& dataset, const RandomSampling& sampling, Progress& progress);

}  // namespace isocast
