#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/triangle_mesh.h"
#include "geometry/isosurface/solid_field.h"

namespace isocast {

/// The grid of cubes in which a surface is sought.
struct Lattice {
    Placement placement;  ///< Of the volume.
    int refinement = 1;   ///< Cubes along a voxel.
    glm::ivec3 cubes{0};
    /// How far vertices on an edge along each axis keep from its ends, as a share of it.
    glm::dvec3 gap{0};

    [[nodiscard]] glm::dvec3 toVoxels(glm::dvec3 point) const { return point / static_cast<double>(refinement); }
};

/// The mesh within a box of cubes. Normals are zero where the field has none.
struct MeshPatch {
    SurfaceMesh mesh;
    /// The vertices on the box's faces, each with a key that is the same in every patch that has it.
    std::vector<std::pair<std::uint32_t, std::uint64_t>> shared;
};

inline constexpr int patchSide = 16;  ///< The most cubes along a patch.

enum class PatchDetail {
    Triangles,  ///< With neither normals nor keys.
    ForWelding,
};

[[nodiscard]] MeshPatch makePatch(const SolidField& solid, const Lattice& lattice, const GridBox& cubes,
                                  PatchDetail detail);

}  // namespace isocast
