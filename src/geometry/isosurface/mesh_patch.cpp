#include "geometry/isosurface/mesh_patch.h"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <optional>
#include <span>

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "geometry/isosurface/cube_polygons.h"

namespace isocast {
namespace {

constexpr std::uint32_t noVertex = std::numeric_limits<std::uint32_t>::max();

using VertexRing = std::span<const std::uint32_t>;

/// Bit x stands for the point or the cube that is x steps along a row of the patch.
using RowBits = std::uint32_t;
static_assert(patchSide < std::numeric_limits<RowBits>::digits);

template <typename Visitor>
void forEachBit(RowBits bits, const Visitor& visit) {
    for (; bits != 0; bits &= bits - 1) {
        visit(std::countr_zero(bits));
    }
}

/// The points of each row that lie in the solid. The field is evaluated only in cells that its bounds leave in doubt.
std::vector<RowBits> findInsidePoints(const SolidField& solid, const Lattice& lattice, const GridBox& points,
                                      const SolidField::Survey& survey) {
    using enum SolidField::Filling;
    // The cells of the points on the patch's diagonal give those of all others.
    std::array<glm::ivec3, patchSide + 1> cells{};
    for (int step = 0; step <= patchSide; ++step) {
        cells[step] = solid.cellOf(lattice.toVoxels(points.first + step)) - survey.cells.first;
    }
    std::vector<RowBits> rows;
    rows.reserve(pointCount({1, points.size.y, points.size.z}));
    forEachPoint({1, points.size.y, points.size.z}, [&](glm::ivec3 row) {
        const auto* fillings = &survey.ofCells[linearIndex({0, cells[row.y].y, cells[row.z].z}, survey.cells.size)];
        RowBits inside = 0;
        RowBits doubtful = 0;
        for (int x = 0; x < points.size.x; ++x) {
            inside |= RowBits{fillings[cells[x].x] == Full} << x;
            doubtful |= RowBits{fillings[cells[x].x] == Mixed} << x;
        }
        forEachBit(doubtful, [&](int x) {
            inside |= RowBits{solid.contains(lattice.toVoxels(points.first + glm::ivec3(x, row.y, row.z)))} << x;
        });
        rows.push_back(inside);
    });
    return rows;
}

/// Points count lattice steps from the volume's first sample.
class PatchBuilder {
public:
    PatchBuilder(const SolidField& solid, const Lattice& lattice, const GridBox& points, PatchDetail detail)
        : solid_(solid),
          lattice_(lattice),
          points_(points),
          isForWelding_(detail == PatchDetail::ForWelding),
          isMirrored_(glm::determinant(lattice.placement.steps()) < 0),
          vertices_(4 * pointCount(points_.size), noVertex) {}

    /// The cubes that lead on from `first` along x, given the inside points on their four edges in that direction.
    void addRow(glm::ivec3 first, const std::array<RowBits, 4>& edges) {
        const RowBits any = edges[0] | edges[1] | edges[2] | edges[3];
        const RowBits all = edges[0] & edges[1] & edges[2] & edges[3];
        const RowBits cubes = (RowBits{1} << (points_.size.x - 1)) - 1;
        const RowBits outermost = outermostCubes(first);
        forEachBit((any | any >> 1U) & (~(all & all >> 1U) | outermost) & cubes, [&](int x) {
            unsigned corners = 0;
            for (int edge = 0; edge < 4; ++edge) {
                corners |= (edges[edge] >> x & 0b11U) << 2 * edge;
            }
            addCube(first + glm::ivec3(x, 0, 0), variants_[corners], (outermost >> x & 1U) != 0);
        });
    }

    [[nodiscard]] MeshPatch finish() { return std::move(patch_); }

private:
    [[nodiscard]] bool contains(glm::dvec3 point) const { return solid_.contains(lattice_.toVoxels(point)); }
    [[nodiscard]] std::size_t placeOf(glm::ivec3 point) const {
        return linearIndex(point - points_.first, points_.size);
    }

    /// Those of a row that lie at the volume's edge, where the solid is capped.
    [[nodiscard]] RowBits outermostCubes(glm::ivec3 first) const {
        const glm::ivec3 last = lattice_.cubes - 1;
        if (first.y == 0 || first.z == 0 || first.y == last.y || first.z == last.z) {
            return ~RowBits{0};
        }
        return RowBits{first.x == 0} | RowBits{1} << std::min(last.x - first.x, patchSide);
    }

    void addCube(glm::ivec3 cube, const CubeVariants& variants, bool isOutermost) {
        std::size_t joined = 0;
        for (std::size_t bit = 0; bit < variants.ambiguousFaces.size(); ++bit) {
            const int face = variants.ambiguousFaces[bit];
            glm::dvec3 middle(0.5);
            middle[face / 2] = face % 2;
            joined |= std::size_t{contains(glm::dvec3(cube) + middle)} << bit;
        }
        const auto& [signs, surface] = variants.byJoinedFaces[joined];
        for (int face = 0; isOutermost && face < cubeFaces; ++face) {
            if (const int axis = face / 2; cube[axis] + face % 2 == face % 2 * lattice_.cubes[axis]) {
                for (const CubePolygon& polygon : signs.cap(face)) {
                    const VertexRing ring = verticesOf(cube, signs, polygon);
                    addFan(ring, ring.front());
                }
            }
        }
        for (const CubePolygon& polygon : surface) {
            const VertexRing ring = verticesOf(cube, signs, polygon);
            const std::optional apex = bestApex(polygon, ring);
            addFan(ring, apex ? *apex : addMiddle(cube, signs, ring));
        }
    }

    /// `crossing` is where the boundary was found, in voxels. The point may have been moved off it by a gap.
    std::uint32_t addVertex(glm::dvec3 point, std::optional<glm::dvec3> crossing) {
        const glm::dvec3 inVoxels = lattice_.toVoxels(point);
        patch_.mesh.vertices.push_back(lattice_.placement.toWorld(inVoxels));
        if (isForWelding_) {
            patch_.mesh.normals.emplace_back(crossing && !solid_.isOnCut(*crossing) ? solid_.normalAt(inVoxels)
                                                                                    : glm::dvec3(0));
        }
        return static_cast<std::uint32_t>(patch_.mesh.vertices.size() - 1);
    }

    std::uint32_t addVertexAt(glm::ivec3 point, int axis, bool isInside) {
        if (axis == CubeSite::onCorner) {
            return addVertex(point, std::nullopt);
        }
        const glm::dvec3 start = point;
        const glm::dvec3 step = cubeCorner(1 << axis);
        const double share = solid_.crossingOnEdge(lattice_.toVoxels(start), axis, 1.0 / lattice_.refinement, isInside);
        return addVertex(start + std::clamp(share, lattice_.gap[axis], 1 - lattice_.gap[axis]) * step,
                         lattice_.toVoxels(start + share * step));
    }

    /// Valid until the next call.
    VertexRing verticesOf(glm::ivec3 cube, const CubeCase& signs, const CubePolygon& polygon) {
        ring_.clear();
        for (const auto [corner, axis] : polygon) {
            const glm::ivec3 point = cube + cubeCorner(corner);
            std::uint32_t& vertex = vertices_[4 * placeOf(point) + axis];
            if (vertex == noVertex) {
                vertex = addVertexAt(point, axis, signs.isInside[corner]);
                if (isForWelding_ && !isInGrid(point - points_.first - 1, points_.size - 2)) {
                    patch_.shared.emplace_back(vertex, 4 * linearIndex(point, lattice_.cubes + 1) + axis);
                }
            }
            ring_.push_back(vertex);
        }
        return ring_;
    }

    /// The vertex with the shortest diagonals, of those whose diagonals all run through the cube's interior.
    [[nodiscard]] std::optional<std::uint32_t> bestApex(const CubePolygon& polygon, VertexRing ring) const {
        std::optional<std::uint32_t> best;
        double shortest = std::numeric_limits<double>::infinity();
        for (std::size_t apex = 0; apex < ring.size(); ++apex) {
            double length = 0;
            for (std::size_t step = 2; step + 1 < ring.size(); ++step) {
                const std::size_t other = apex + step - (apex + step < ring.size() ? 0 : ring.size());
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
    std::uint32_t addMiddle(glm::ivec3 cube, const CubeCase& signs, VertexRing ring) {
        glm::dvec3 centre(0);
        for (const std::uint32_t vertex : ring) {
            centre += lattice_.placement.toVoxels(patch_.mesh.vertices[vertex]) / static_cast<double>(ring.size());
        }
        const bool isInside = solid_.contains(centre);
        std::optional<glm::dvec3> shortest;
        for (int corner = 0; corner < 8; ++corner) {
            if (signs.isInside[corner] != isInside) {
                const glm::dvec3 end = lattice_.toVoxels(cube + cubeCorner(corner));
                const glm::dvec3 way = solid_.crossing(centre, end, isInside) * (end - centre);
                shortest = shortest && glm::length(*shortest) < glm::length(way) ? *shortest : way;
            }
        }
        const glm::dvec3 point = glm::clamp((centre + *shortest) * static_cast<double>(lattice_.refinement),
                                            glm::dvec3(cube) + lattice_.gap, glm::dvec3(cube + 1) - lattice_.gap);
        return addVertex(point, centre + *shortest);
    }

    void addFan(VertexRing ring, std::uint32_t apex) {
        for (std::size_t side = 0; side < ring.size(); ++side) {
            const std::uint32_t from = ring[side];
            const std::uint32_t to = ring[side + 1 < ring.size() ? side + 1 : 0];
            if (from != apex && to != apex) {
                patch_.mesh.triangles.push_back(isMirrored_ ? Triangle{apex, to, from} : Triangle{apex, from, to});
            }
        }
    }

    const SolidField& solid_;
    const Lattice& lattice_;
    GridBox points_;
    bool isForWelding_;
    bool isMirrored_;
    const std::array<CubeVariants, 256>& variants_ = cubeVariants();
    std::vector<std::uint32_t> vertices_;  ///< For each point: on its three edges, and at itself.
    std::vector<std::uint32_t> ring_;
    MeshPatch patch_;
};

}  // namespace

MeshPatch makePatch(const SolidField& solid, const Lattice& lattice, const GridBox& cubes, PatchDetail detail) {
    const glm::ivec3 end = cubes.first + cubes.size;
    const SolidField::Survey survey = solid.survey(lattice.toVoxels(cubes.first), lattice.toVoxels(end));
    const bool reachesEdge = !isInGrid(cubes.first - 1, lattice.cubes) || !isInGrid(end, lattice.cubes);
    if (survey.whole == SolidField::Filling::Empty || (survey.whole == SolidField::Filling::Full && !reachesEdge)) {
        return {};
    }
    const GridBox points{cubes.first, cubes.size + 1};
    const std::vector<RowBits> inside = findInsidePoints(solid, lattice, points, survey);
    PatchBuilder builder(solid, lattice, points, detail);
    forEachPoint({1, cubes.size.y, cubes.size.z}, [&](glm::ivec3 row) {
        const auto edge = [&](int y, int z) { return inside[(row.z + z) * points.size.y + row.y + y]; };
        builder.addRow(cubes.first + row, {edge(0, 0), edge(1, 0), edge(0, 1), edge(1, 1)});
    });
    return builder.finish();
}

}  // namespace isocast
