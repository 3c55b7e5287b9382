#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <glm/vec3.hpp>

namespace isocast {

/// Indices of vertices, anticlockwise as seen from outside.
using Triangle = std::array<std::uint32_t, 3>;

struct TriangleMesh {
    std::vector<glm::dvec3> vertices;  ///< In the world.
    std::vector<Triangle> triangles;
};

/// The boundary of a solid.
struct SurfaceMesh : TriangleMesh {
    std::vector<glm::vec3> normals;  ///< One for each vertex, of unit length and pointing out.
};

}  // namespace isocast
