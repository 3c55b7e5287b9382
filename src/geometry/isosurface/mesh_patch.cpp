#include "geometry/isosurface/mesh_patch.h"

#include <algorithm>
#include <limits>
#include <optional>

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "geometry/isosurface/cube_polygons.h"

namespace isocast {
namespace {

constexpr std::uint32_t noVertex = std::numeric_limits<std::uint32_t>::max();

/// Points count lattice steps from the volume's first sample.
class PatchBuilder {
public:
    PatchBuilder(const SolidField& solid, const Lattice& lattice, const GridBox& cubes, bool isFull)
        : solid_(solid),
          lattice_(lattice),
          points_{cubes.first, cubes.size + 1},
          isMirrored_(glm::determinant(lattice.placement.steps()) < 0),
          vertices_(4 * pointCount(points_.size), noVertex) {
        forEachPoint(points_.size,
                     [&](glm::ivec3 point) { isInside_.push_back(isFull || contains(points_.first + point) ? 1 : 0); });
    }

    void addCube(glm::ivec3 cube) {
        CubeCase signs;
        for (int corner = 0; corner < 8; ++corner) {
            signs.isInside[corner] = isInside_[placeOf(cube + cubeCorner(corner))] != 0;
        }
        const auto inside = std::ranges::count(signs.isInside, true);
        if (inside == 0) {
            return;
        }
        for (int face = 0; face < cubeFaces; ++face) {
            const int axis = face / 2;
            if (inside < 8 && signs.isAmbiguous(face)) {
                glm::dvec3 middle(0.5);
                middle[axis] = face % 2;
                signs.isJoined[face] = contains(glm::dvec3(cube) + middle);
            }
            if (cube[axis] + face % 2 == face % 2 * lattice_.cubes[axis]) {
                for (const CubePolygon& polygon : signs.cap(face)) {
                    const std::vector ring = verticesOf(cube, polygon);
                    addFan(ring, ring.front());
                }
            }
        }
        for (const CubePolygon& polygon : inside < 8 ? signs.surface() : std::vector<CubePolygon>()) {
            const std::vector ring = verticesOf(cube, polygon);
            const std::optional apex = bestApex(polygon, ring);
            addFan(ring, apex ? *apex : addMiddle(cube, signs, ring));
        }
    }

    [[nodiscard]] MeshPatch finish() { return std::move(patch_); }

private:
    [[nodiscard]] bool contains(glm::dvec3 point) const { return solid_.contains(lattice_.toVoxels(point)); }
    [[nodiscard]] std::size_t placeOf(glm::ivec3 point) const {
        return linearIndex(point - points_.first, points_.size);
    }

    std::uint32_t addVertex(glm::dvec3 point, glm::dvec3 normal) {
        patch_.mesh.vertices.push_back(lattice_.placement.toWorld(lattice_.toVoxels(point)));
        patch_.mesh.normals.emplace_back(normal);
        return static_cast<std::uint32_t>(patch_.mesh.vertices.size() - 1);
    }

    std::uint32_t addVertexAt(glm::ivec3 point, int axis) {
        if (axis == CubeSite::onCorner) {
            return addVertex(point, glm::dvec3(0));
        }
        glm::dvec3 along = point;
        ++along[axis];
        const double share = solid_.crossing(lattice_.toVoxels(point), lattice_.toVoxels(along));
        along[axis] = point[axis] + share;
        const bool isOnCut = solid_.isOnCut(lattice_.toVoxels(along));
        along[axis] = point[axis] + std::clamp(share, lattice_.gap[axis], 1 - lattice_.gap[axis]);
        return addVertex(along, isOnCut ? glm::dvec3(0) : solid_.normalAt(lattice_.toVoxels(along)));
    }

    std::vector<std::uint32_t> verticesOf(glm::ivec3 cube, const CubePolygon& polygon) {
        std::vector<std::uint32_t> ring;
        for (const auto [corner, axis] : polygon) {
            const glm::ivec3 point = cube + cubeCorner(corner);
            std::uint32_t& vertex = vertices_[4 * placeOf(point) + axis];
            if (vertex == noVertex) {
                vertex = addVertexAt(point, axis);
                if (!isInGrid(point - points_.first - 1, points_.size - 2)) {
                    patch_.shared.emplace_back(vertex, 4 * linearIndex(point, lattice_.cubes + 1) + axis);
                }
            }
            ring.push_back(vertex);
        }
        return ring;
    }

    /// The vertex with the shortest diagonals, of those whose diagonals all run through the cube's interior.
    [[nodiscard]] std::optional<std::uint32_t> bestApex(const CubePolygon& polygon,
                                                        const std::vector<std::uint32_t>& ring) const {
        std::optional<std::uint32_t> best;
        double shortest = std::numeric_limits<double>::infinity();
        for (std::size_t apex = 0; apex < ring.size(); ++apex) {
            double length = 0;
            for (std::size_t step = 2; step + 1 < ring.size(); ++step) {
                const std::size_t other = (apex + step) % ring.size();
                length += shareFace(polygon[apex], polygon[other])
                              ? std::numeric_limits<double>::infinity()
                              : glm::distance(patch_.mesh.vertices[ring[apex]], patch_.mesh.vertices[ring[other]]);
            }
            if (length < shortest) {
                shortest = length;
                best = ring[apex];
            }
        }
        return best;
    }

    /// A point of the surface near the ring's centre. One lies toward every corner that is on the other side of the
    /// surface.
    std::uint32_t addMiddle(glm::ivec3 cube, const CubeCase& signs, const std::vector<std::uint32_t>& ring) {
        glm::dvec3 centre(0);
        for (const std::uint32_t vertex : ring) {
            centre += lattice_.placement.toVoxels(patch_.mesh.vertices[vertex]) / static_cast<double>(ring.size());
        }
        const bool isInside = solid_.contains(centre);
        std::optional<glm::dvec3> shortest;
        for (int corner = 0; corner < 8; ++corner) {
            if (signs.isInside[corner] != isInside) {
                const glm::dvec3 end = lattice_.toVoxels(cube + cubeCorner(corner));
                const glm::dvec3 way = solid_.crossing(centre, end) * (end - centre);
                shortest = shortest && glm::length(*shortest) < glm::length(way) ? *shortest : way;
            }
        }
        const glm::dvec3 point = glm::clamp((centre + *shortest) * static_cast<double>(lattice_.refinement),
                                            glm::dvec3(cube) + lattice_.gap, glm::dvec3(cube + 1) - lattice_.gap);
        return addVertex(
            point, solid_.isOnCut(centre + *shortest) ? glm::dvec3(0) : solid_.normalAt(lattice_.toVoxels(point)));
    }

    void addFan(const std::vector<std::uint32_t>& ring, std::uint32_t apex) {
        for (std::size_t side = 0; side < ring.size(); ++side) {
            const std::uint32_t from = ring[side];
            const std::uint32_t to = ring[(side + 1) % ring.size()];
            if (from != apex && to != apex) {
                patch_.mesh.triangles.push_back(isMirrored_ ? Triangle{apex, to, from} : Triangle{apex, from, to});
            }
        }
    }

    const SolidField& solid_;
    const Lattice& lattice_;
    GridBox points_;
    bool isMirrored_;
    std::vector<std::uint8_t> isInside_;
    std::vector<std::uint32_t> vertices_;  ///< For each point: on its three edges, and at itself.
    MeshPatch patch_;
};

}  // namespace

MeshPatch makePatch(const SolidField& solid, const Lattice& lattice, const GridBox& cubes) {
    const glm::ivec3 end = cubes.first + cubes.size;
    const SolidField::Filling filling = solid.fillingOf(lattice.toVoxels(cubes.first), lattice.toVoxels(end));
    const bool isFull = filling == SolidField::Filling::Full;
    const bool reachesEdge = !isInGrid(cubes.first - 1, lattice.cubes) || !isInGrid(end, lattice.cubes);
    if (filling == SolidField::Filling::Empty || (isFull && !reachesEdge)) {
        return {};
    }
    PatchBuilder builder(solid, lattice, cubes, isFull);
    forEachPoint(cubes.size, [&](glm::ivec3 cube) { builder.addCube(cubes.first + cube); });
    return builder.finish();
}

}  // namespace isocast
