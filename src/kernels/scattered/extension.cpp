// Rössl et al. 2004, the second step. Each star follows from those before it by conditions of smoothness.
// For the vertical edges the paper takes the mean of a rule from below and one from above. We use the first alone,
// which keeps the spline C1 within each of a cube's six pyramids.
#include "kernels/scattered/extension.h"

#include "core/parallel.h"

namespace isocast {
namespace {

constexpr glm::ivec3 stepX(1, 0, 0);
constexpr glm::ivec3 stepY(0, 1, 0);
constexpr glm::ivec3 stepZ(0, 0, 1);

/// The black tetrahedron that has a vertex of the grid, mirrored in x if need be so that the vertex is its (0, 0, 0).
class NetAtVertex {
public:
    NetAtVertex(const BlackNets& nets, glm::ivec3 vertex)
        : mirror(isBlack(vertex) ? 1 : -1, 1, 1), net_(nets[isBlack(vertex) ? vertex : vertex - stepX]) {}

    [[nodiscard]] double operator()(int x, int y, int z) const { return net_(mirror.x > 0 ? x : 6 - x, y, z); }

    glm::dvec3 mirror;

private:
    const BlackNet& net_;
};

Star vertexStar(const NetAtVertex& a) {
    const double alongX = (a(2, 0, 0) - a(0, 0, 0)) / 2;
    return {a(0, 0, 0), a.mirror * glm::dvec3(alongX, a(1, 1, 0) - a(0, 0, 0) - alongX, a(1, 1, 1) - a(1, 1, 0))};
}

Star blackCentreStar(const BlackNet& a) {
    const double between = (a(2, 2, 2) + a(4, 2, 2)) / 2;
    return {a(3, 3, 3), {(a(4, 2, 2) - a(2, 2, 2)) / 2, a(3, 3, 2) - between, a(3, 3, 3) - a(3, 3, 2)}};
}

/// The mean of the two coefficients within an edge.
double middleOfEdge(const ScatteredSpline& spline, glm::ivec3 vertex, glm::ivec3 step) {
    return (spline.starsAt(vertex).vertex.at(2 * step) + spline.starsAt(vertex + step).vertex.at(-2 * step)) / 2;
}

/// A black cube's cubic runs on through its bottom pyramid. This is the coefficient there, in layer z, that is next
/// to the bottom edge in a direction from the face's centre.
double besideBottomEdge(const BlackNet& a, glm::ivec3 direction, int z) {
    if (direction.x != 0) {
        return 2 * a(3 + direction.x, 2, z) - a(3, 1, z);
    }
    return direction.y < 0 ? a(3, 1, z) : a(3, 1, z) + 2 * ((a(3, 3, z) - a(2, 2, z)) + (a(3, 3, z) - a(4, 2, z)));
}

/// Of the two cubes on top of a horizontal edge, one is black.
Star horizontalEdgeStar(const ScatteredSpline& spline, const BlackNets& nets, glm::ivec3 vertex, glm::ivec3 along,
                        glm::ivec3 across) {
    const glm::ivec3 inward = isBlack(vertex) ? across : -across;
    const BlackNet& net = nets[isBlack(vertex) ? vertex : vertex - across];
    const double middle = middleOfEdge(spline, vertex, along);
    const double inFace = besideBottomEdge(net, -inward, 0);
    glm::dvec3 slope = (inFace - middle) * glm::dvec3(inward);
    slope.z = besideBottomEdge(net, -inward, 1) - inFace;
    return {middle, slope};
}

Star verticalEdgeStar(const ScatteredSpline& spline, const NetAtVertex& a, glm::ivec3 vertex) {
    const double middle = middleOfEdge(spline, vertex, stepZ);
    // The coefficients at these places: by C1 conditions, and the last by a C2 condition within the face y = 0.
    const double a131 = 2 * a(2, 2, 1) - a(3, 1, 1);
    const double a113 = (2 * a(2, 2, 2) - a131) + (a(1, 1, 1) - a(3, 1, 1));
    const double a301 = a(3, 1, 1) - a(3, 1, 0) + (a(2, 0, 0) + a(4, 0, 0)) / 2;
    const double a103 = a301 + (spline.starsAt(vertex + stepZ).vertex.at(-2 * stepZ) - a(4, 0, 0)) / 2;
    return {middle, a.mirror * glm::dvec3(a103 - middle, a113 - a103, 0)};
}

/// Through the coefficients next to the centre on four alternate diagonals, each set by a C1 condition.
Star whiteCentreStar(const ScatteredSpline& spline, glm::ivec3 cube) {
    Star star;
    for (const glm::ivec3 corner : {glm::ivec3(1), {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}) {
        double twice = -starToward(spline, cube, corner).at(-corner);
        for (const glm::ivec3 step : {stepX, stepY, stepZ}) {
            const glm::ivec3 edge = corner * (1 - step);
            twice += starToward(spline, cube, edge).at(-edge);
        }
        star.value += twice / 8;
        star.slope += twice / 8 * glm::dvec3(corner);
    }
    return star;
}

}  // namespace

ScatteredSpline extendToSpline(const BlackNets& nets, Progress& progress) {
    const glm::ivec3 cubes = nets.cubes();
    ScatteredSpline spline{cubes, std::vector<CubeStars>(pointCount(cubes + 1))};
    const auto setStars = [&](glm::ivec3 size, const auto& set) {
        progress.begin("Joining the fits", size.z);
        parallelFor(size.z, [&](std::size_t z) {
            forEachPoint({size.x, size.y, 1}, [&](glm::ivec3 point) {
                point.z = static_cast<int>(z);
                set(point, spline.starsAt(point));
            });
            progress.advance();
        });
    };
    setStars(cubes + 1, [&](glm::ivec3 vertex, CubeStars& stars) { stars.vertex = vertexStar({nets, vertex}); });
    setStars(cubes + 1 - stepX, [&](glm::ivec3 vertex, CubeStars& stars) {
        stars.edges[0] = horizontalEdgeStar(spline, nets, vertex, stepX, stepY);
    });
    setStars(cubes + 1 - stepY, [&](glm::ivec3 vertex, CubeStars& stars) {
        stars.edges[1] = horizontalEdgeStar(spline, nets, vertex, stepY, stepX);
    });
    setStars(cubes + 1 - stepZ, [&](glm::ivec3 vertex, CubeStars& stars) {
        stars.edges[2] = verticalEdgeStar(spline, {nets, vertex}, vertex);
    });
    setStars(cubes, [&](glm::ivec3 cube, CubeStars& stars) {
        stars.centre = isBlack(cube) ? blackCentreStar(nets[cube]) : whiteCentreStar(spline, cube);
    });
    return spline;
}

}  // namespace isocast
