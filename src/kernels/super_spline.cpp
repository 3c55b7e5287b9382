// Rössl, Zeilfelder, Nürnberger and Seidel, "Visualization of Volume Data with Quadratic Super Splines", section 3.
// A cube's 65 Bézier coefficients follow from those on its 12 edges (e) and 8 vertices (v), and are named as there.
#include <algorithm>
#include <array>
#include <cstring>
#include <utility>
#include <vector>

#include <glm/geometric.hpp>
#include <glm/mat4x4.hpp>

#include "core/vectorised.h"
#include "kernels/envelope_fit.h"

namespace isocast {
namespace {

/// The 27 samples around a cube, less a base value, addressed along the axes of one tetrahedron's frame.
class Stencil {
public:
    Stencil(const Volume& volume, glm::ivec3 cell, const CubeFrame& frame, double base) {
        std::array<double, 27> samples{};
        volume.read({cell - 1, glm::ivec3(3)}, samples);
        forEachPoint(glm::ivec3(3), [&](glm::ivec3 point) {
            samples_[linearIndex(point, glm::ivec3(3))] =
                samples[linearIndex(frame.fromFrame(point - 1) + 1, glm::ivec3(3))] - base;
        });
    }

    /// The piece's ten coefficients, as the symmetric matrix of its quadratic form in barycentric coordinates.
    [[nodiscard]] glm::dmat4 tetrahedron() const {
        double centre = 0;
        double g = 0;
        forEachPoint(glm::ivec3(2), [&](glm::ivec3 corner) {
            const double inner = c(2 * corner - 1);
            centre += inner / 8;
            g += corner.x * inner / 4;
        });
        const glm::ivec3 p(1, 1, -1);
        const glm::ivec3 q(1, 1, 1);
        const double d = (m(q) + m({1, -1, -1})) / 2;
        const double e = mean({1, 1, 0});
        return {centre, g, c(p), c(q), g, d, m(p), m(q), c(p), m(p), mean(p), e, c(q), m(q), e, mean(q)};
    }

private:
    /// The mean of the samples that meet at a vertex (equation 4) or, if a part is zero, at an edge (equation 3).
    [[nodiscard]] double mean(glm::ivec3 toward) const {
        double sum = 0;
        forEachPoint(glm::ivec3(2),
                     [&](glm::ivec3 pick) { sum += samples_[linearIndex(pick * toward + 1, glm::ivec3(3))]; });
        return sum / 8;
    }
    /// On the diagonal of the face A = 1, next to vertex s (equation 5).
    [[nodiscard]] double m(glm::ivec3 s) const { return (mean({s.x, 0, s.z}) + mean({s.x, s.y, 0})) / 2; }
    /// On the cube's diagonal, next to vertex s.
    [[nodiscard]] double c(glm::ivec3 s) const { return m(s) + (mean({0, s.y, s.z}) - mean(s)) / 2; }

    std::array<double, 27> samples_{};
};

/// The coefficients at a box of cube vertices, and on the edges that lead on from them.
struct Lattice {
    std::array<Block, 3> edges;
    Block vertices;
};

/// `samples` starts one before the first vertex. Along its own axis an edge block is one longer, and starts one
/// edge early.
Lattice averageToLattice(const Block& samples) {
    static constexpr std::array mean{0.5, 0.5};
    const Block meanX = filter(samples, 0, mean);
    Block edgesZ = filter(meanX, 1, mean);
    Block vertices = filter(edgesZ, 2, mean);
    return {{filter(filter(samples, 1, mean), 2, mean), filter(meanX, 2, mean), std::move(edgesZ)},
            std::move(vertices)};
}

/// Widens a row of cubes' bounds by the v, e and c at one of their corners.
ISOCAST_VECTORISED void includeCorner(double* __restrict low, double* __restrict high, const double* v,
                                      const double* ex, const double* ey, const double* ez, int length) {
    const auto min = [](double a, double b) { return a < b ? a : b; };
    const auto max = [](double a, double b) { return a > b ? a : b; };
    for (int i = 0; i < length; ++i) {
        const double c = (ex[i] + ey[i] + ez[i] - v[i]) / 2;
        low[i] = min(min(min(low[i], c), min(v[i], ex[i])), min(ey[i], ez[i]));
        high[i] = max(max(max(high[i], c), max(v[i], ex[i])), max(ey[i], ez[i]));
    }
}

Block partOf(const Block& block, glm::ivec3 first, glm::ivec3 size) {
    Block part(size);
    forEachPoint({1, size.y, size.z},
                 [&](glm::ivec3 row) { std::memcpy(&part[row], &block[first + row], size.x * sizeof(double)); });
    return part;
}

class SuperSpline final : public Field {
public:
    using Field::Field;

    [[nodiscard]] FieldSample evaluate(glm::ivec3 cell, glm::dvec3 pointInCell) const override {
        const CubeFrame frame(pointInCell);
        const glm::dvec4 point = barycentrics(frame.toFrame(pointInCell), Partition::Type6);
        const glm::dvec4 halfway = Stencil(volume(), cell, frame, 0).tetrahedron() * point;
        return {glm::dot(halfway, point), frame.fromFrame(gradientInFrame(2.0 * halfway, Partition::Type6))};
    }

    [[nodiscard]] Bernstein restrictToSegment(glm::ivec3 cell, const Segment& segment, double base) const override {
        const CubeFrame frame(segment.at(0.5));
        const glm::dmat4 piece = Stencil(volume(), cell, frame, base).tetrahedron();
        const glm::dvec4 from = barycentrics(frame.toFrame(segment.from), Partition::Type6);
        const glm::dvec4 to = barycentrics(frame.toFrame(segment.to), Partition::Type6);
        return {glm::dot(piece * from, from), glm::dot(piece * from, to), glm::dot(piece * to, to)};
    }

    /// Every other coefficient is a mean of the v, e and c.
    [[nodiscard]] CellBounds bound(const GridBox& cells) const override {
        const Block samples(volume(), {cells.first - 1, cells.size + 2});
        if (samples.isConstant()) {
            return CellBounds::constant(cells.size, samples.values().front());
        }
        const Lattice lattice = averageToLattice(samples);
        CellBounds bounds = CellBounds::empty(cells.size);
        forEachPoint({1, cells.size.y, cells.size.z}, [&](glm::ivec3 row) {
            forEachPoint(glm::ivec3(2), [&](glm::ivec3 s) {
                includeCorner(&bounds.low[row], &bounds.high[row], &lattice.vertices[row + s],
                              &lattice.edges[0][row + glm::ivec3(1, s.y, s.z)],
                              &lattice.edges[1][row + glm::ivec3(s.x, 1, s.z)],
                              &lattice.edges[2][row + glm::ivec3(s.x, s.y, 1)], cells.size.x);
            });
        });
        return bounds;
    }

    [[nodiscard]] CellEnvelopes affineBounds(const GridBox& cells) const override {
        const Lattice lattice = averageToLattice(Block(volume(), {cells.first - 1, cells.size + 2}));
        std::vector<Block> vertices;
        forEachPoint(glm::ivec3(2), [&](glm::ivec3 s) { vertices.push_back(partOf(lattice.vertices, s, cells.size)); });
        std::vector<Block> edges;
        std::array<std::array<std::size_t, 8>, 3> edgeAt{};
        EnvelopeFit fit(vertices);
        for (int corner = 0; corner < 8; ++corner) {
            const glm::ivec3 s = gridPoint(corner, glm::ivec3(2));
            for (int axis = 0; axis < 3; ++axis) {
                if (s[axis] == 0) {
                    glm::ivec3 along(0);
                    along[axis] = 1;
                    edgeAt[axis][corner] = edgeAt[axis][corner | 1 << axis] = edges.size();
                    edges.push_back(partOf(lattice.edges[axis], s + along, cells.size));
                    fit.include(edges.back(), glm::dvec3(s) + 0.5 * glm::dvec3(along));
                }
            }
            Block& vertex = vertices[corner];
            fit.include(vertex, s);
            const auto edge = [&](int axis) { return edges[edgeAt[axis][corner]].values().data(); };
            std::ranges::transform(
                vertex.values(), vertex.values().begin(),
                [x = edge(0), y = edge(1), z = edge(2)](double v) mutable { return (*x++ + *y++ + *z++ - v) / 2; });
            fit.include(vertex, 0.25 + 0.5 * glm::dvec3(s));
        }
        return std::move(fit).finish();
    }

    /// One texel (ex, ey, ez, v) a vertex: 16 bytes a cube in place of 260.
    void writeTexels(const GridBox& points, Normalisation normalise, std::span<float> texels) const override {
        const Lattice lattice = averageToLattice(Block(volume(), {points.first - 1, points.size + 1}));
        float* out = texels.data();
        forEachPoint({1, points.size.y, points.size.z}, [&](glm::ivec3 row) {
            const std::array channels{&lattice.edges[0][row + glm::ivec3(1, 0, 0)],
                                      &lattice.edges[1][row + glm::ivec3(0, 1, 0)],
                                      &lattice.edges[2][row + glm::ivec3(0, 0, 1)], &lattice.vertices[row]};
            for (int x = 0; x < points.size.x; ++x) {
                for (const double* channel : channels) {
                    *out++ = static_cast<float>(normalise(channel[x]));
                }
            }
        });
    }
};

}  // namespace

Kernel superSplineKernel() {
    return {.name = "super-spline",
            .description =
                "Smooth shading from quadratic pieces, whose hits have a closed form; softens fine detail a little.",
            .cells = Cells::AroundSamples,
            .partition = Partition::Type6,
            .degree = 2,
            .continuity = 0,
            .reproducedDegree = 1,
            .texels = {.reach = glm::ivec3(1), .channels = 4},
            .glsl = [] { return "#include \"kernels/super_spline.glsl\"\n"; },
            .makeField = [](const KernelChoice& kernel, const Dataset& dataset,
                            Progress&) { return std::make_unique<SuperSpline>(kernel, dataset.volume); }};
}

}  // namespace isocast
