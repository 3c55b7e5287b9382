#pragma once

#include "core/dataset.h"
#include "core/progress.h"

namespace isocast {

/// Samples along the longest side of a mesh's distance field.
inline constexpr int defaultResolution = 64;
inline constexpr int lowestResolution = 4;
inline constexpr int highestResolution = 2048;

/// Repairs a mesh, and samples the signed distance to it on all cores. That distance is the dataset's true field, and
/// its gradient gives the stored derivatives if they are wanted. Throws Error with the bare cause, or Cancelled.
[[nodiscard]] Dataset sampleDistanceField(const TriangleMesh& mesh, int resolution, bool storesGradients,
                                          Progress& progress);

}  // namespace isocast
