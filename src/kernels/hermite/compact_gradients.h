#pragma once

#include <glm/vec3.hpp>

#include "core/dataset.h"
#include "core/progress.h"

// Bán and Valasek, section 6.4. The gradient of a distance has unit length, and that of a height map's z - S h has a z
// of 1, so its direction is all that has to be kept. A dataset with two stored derivatives holds that direction, as a
// point of the octahedron |x| + |y| + |z| = 1 unfolded onto a square, in 16 bits a coordinate.

namespace isocast {

/// Replaces the stored gradients of a mesh or a height map, and adds figures for the bytes saved and the error added.
/// Any other dataset gets a warning instead. Throws Error if memory is short, or Cancelled.
void compactGradients(Dataset& dataset, Progress& progress);

[[nodiscard]] inline bool hasCompactGradients(const Dataset& dataset) {
    return dataset.derivatives.stored.size() == 2;
}

/// The gradient at a sample, by world coordinates, in whichever form it is stored.
[[nodiscard]] glm::dvec3 storedGradient(const Dataset& dataset, glm::ivec3 sample);

}  // namespace isocast
