#pragma once

#include "core/dataset.h"
#include "core/progress.h"

namespace isocast {

/// Samples along the longest side of a mesh's distance field.
inline constexpr int defaultResolution = 64;
inline constexpr int lowestResolution = 4;
inline constexpr int highestResolution = 2048;

/// Repairs the dataset's mesh, and makes the signed distance to it the dataset's true field. Samples that as the
/// volume, and its gradient as the stored derivatives if they are wanted. Works on all cores.
/// Throws Error with the bare cause, or Cancelled.
void sampleDistanceField(Dataset& dataset, int resolution, bool storesGradients, Progress& progress);

}  // namespace isocast
