#pragma once

#include <cstdint>
#include <functional>

#include "core/dataset.h"

namespace isocast::test {

inline constexpr glm::dvec3 boxHalfSides(1, 0.75, 0.5);

/// Each face is cut into 2 n² triangles that share no vertex with another face's.
[[nodiscard]] TriangleMesh boxMesh(std::uint32_t n = 1, glm::dvec3 centre = glm::dvec3(0), double scale = 1);

/// The signed distance to boxMesh().
[[nodiscard]] double boxDistance(glm::dvec3 point);

/// Over all samples. `expected` takes a position in the world.
[[nodiscard]] double largestError(const Dataset& dataset, const std::function<double(glm::dvec3)>& expected);

}  // namespace isocast::test
