#pragma once

#include <array>
#include <optional>
#include <vector>

#include <glm/geometric.hpp>

#include "core/grid.h"

namespace isocast {

/// The Bézier coefficients around a cube's vertex, edge or centre, which the spline's smoothness makes an affine
/// function of their places. Places are whole numbers in sixths of a cube's edge.
struct Star {
    double value = 0;
    glm::dvec3 slope{0};

    [[nodiscard]] double at(glm::dvec3 offset) const { return value + glm::dot(slope, offset); }
};

/// The stars of a cube's lowest vertex, of the three edges that lead on from it, and of its centre.
struct CubeStars {
    Star vertex;
    std::array<Star, 3> edges;  ///< Each is level along its edge.
    Star centre;
};

struct FitOptions {
    std::optional<int> cubes;  ///< Along the longest side.
    double smoothing = 0;
    bool keepsFarSurface = false;
};

/// The cubic spline on the type-6 partition of Rössl, Zeilfelder, Nürnberger and Seidel, "Spline Approximation of
/// General Volumetric Data". Of a cube's 111 coefficients, 66 lie in its five stars and the rest are means of those.
struct ScatteredSpline {
    glm::ivec3 cubes{0};
    std::vector<CubeStars> stars;  ///< One for each vertex.
    FitOptions options;            ///< What fits other points in the same box on the same cubes.

    [[nodiscard]] const CubeStars& starsAt(glm::ivec3 vertex) const { return stars[linearIndex(vertex, cubes + 1)]; }
    [[nodiscard]] CubeStars& starsAt(glm::ivec3 vertex) { return stars[linearIndex(vertex, cubes + 1)]; }
};

}  // namespace isocast
