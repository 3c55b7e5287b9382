#pragma once

#include <vector>

#include "core/volume.h"

namespace isocast {

/// World positions whose convex hull holds the samples' solid, to about a voxel. Empty if there is none.
[[nodiscard]] std::vector<glm::dvec3> surfaceOutline(const Volume& volume, double isovalue, bool isSolidBelow);

}  // namespace isocast
