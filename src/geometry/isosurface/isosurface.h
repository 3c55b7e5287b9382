#pragma once

#include <vector>

#include "core/progress.h"
#include "core/triangle_mesh.h"
#include "kernels/field.h"
#include "trace/region.h"

namespace isocast {

inline constexpr int mostRefinement = 64;

struct MeshRequest {
    double isovalue = 0;
    bool isSolidBelow = false;
    int refinement = 1;  ///< Cubes along a voxel, up to mostRefinement.
    /// Whether vertices have to stay apart once they are rounded to float32.
    bool isForFloat32 = true;
    Region region;
};

/// How far a vertex may have to leave the surface to stay apart from others in float32, as a share of a cube.
[[nodiscard]] double float32Gap(const Volume& volume, int refinement);

/// The boundary of the solid, capped at the region's edge: closed, manifold and wound outward. Its vertices lie on the
/// field's isosurface or on a cap. Works on all cores. Throws Error if it does not fit in memory, or Cancelled.
[[nodiscard]] SurfaceMesh extractIsosurface(const Field& field, const MeshRequest& request, Progress& progress);

/// The same triangles in the same order, but in parts that repeat the vertices between them, and without normals. That
/// is faster, and all that STL holds. No part is empty.
[[nodiscard]] std::vector<TriangleMesh> extractTriangles(const Field& field, const MeshRequest& request,
                                                         Progress& progress);

}  // namespace isocast
