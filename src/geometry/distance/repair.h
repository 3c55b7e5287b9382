#pragma once

#include <cstddef>
#include <vector>

#include "core/progress.h"
#include "core/triangle_mesh.h"

namespace isocast {

/// A mesh whose triangles share their vertices, and face the way that their neighbours do.
struct RepairedMesh {
    TriangleMesh mesh;
    /// For each triangle, whether its patch is closed or nearly so. Only then does its facing tell in from out.
    std::vector<bool> isOnShell;
    std::size_t openEdges = 0;  ///< Edges with an odd number of triangles.
    std::size_t turnedTriangles = 0;
};

/// Joins vertices at the same position, and drops unused ones and repeated triangles. Each patch then faces the way
/// that most of its area did. Throws Cancelled.
[[nodiscard]] RepairedMesh repair(const TriangleMesh& mesh, Progress& progress);

}  // namespace isocast
