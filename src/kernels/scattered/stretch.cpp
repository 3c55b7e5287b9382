#include "kernels/scattered/stretch.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <vector>

#include <glm/geometric.hpp>

#include "core/parallel.h"
#include "kernels/scattered/local_fit.h"

namespace isocast {
namespace {

double sum(glm::dvec3 v) {
    return v.x + v.y + v.z;
}

/// The mean square along each axis of the offsets to the points that a fit at the centre would take.
glm::dvec3 spreadAround(glm::dvec3 centre, std::span<const ScatteredPoint> points, glm::dvec3 stretch) {
    std::vector<glm::dvec3> nearest;  // A heap, with the furthest on top.
    for (const ScatteredPoint& point : points) {
        const glm::dvec3 way = stretch * (point.position - centre);
        if (std::ssize(nearest) == pointsInAFit) {
            if (sum(way * way) >= sum(nearest.front())) {
                continue;
            }
            std::ranges::pop_heap(nearest, {}, sum);
            nearest.pop_back();
        }
        nearest.push_back(way * way);
        std::ranges::push_heap(nearest, {}, sum);
    }
    return std::reduce(nearest.begin(), nearest.end(), glm::dvec3(0)) / static_cast<double>(nearest.size());
}

/// The same around points from all over the set.
glm::dvec3 meanSpread(std::span<const ScatteredPoint> points, glm::dvec3 stretch) {
    constexpr std::size_t probes = 24;
    std::vector<glm::dvec3> spreads(probes);
    parallelFor(probes, [&](std::size_t probe) {
        const double place = std::fmod(static_cast<double>(probe + 1) * std::numbers::phi, 1.0);
        const auto index = static_cast<std::size_t>(place * static_cast<double>(points.size()));
        spreads[probe] = spreadAround(points[index].position, points, stretch);
    });
    return std::reduce(spreads.begin(), spreads.end(), glm::dvec3(0)) / static_cast<double>(probes);
}

}  // namespace

glm::dvec3 findStretch(std::span<const ScatteredPoint> points, glm::dvec3 extent) {
    // An axis has a third of the spread of an even cloud, half that of a plane, and all that of a line.
    constexpr double shareOfALine = 0.8;
    constexpr double shareOfACloud = 0.4;
    constexpr double mostStretch = 1e6;

    glm::dvec3 stretch(1);
    glm::dvec3 spread = meanSpread(points, stretch);
    const int axis = spread.x >= std::max(spread.y, spread.z) ? 0 : spread.y >= spread.z ? 1 : 2;
    if (spread[axis] <= shareOfALine * sum(spread)) {
        return stretch;
    }
    // Balls that span the box have no further line to reach: the points are one line, or fill a thin rod.
    const double across = std::max(extent[(axis + 1) % 3], extent[(axis + 2) % 3]);
    while (spread[axis] > shareOfACloud * sum(spread) && 4 * sum(spread) < across * across &&
           stretch[axis] < mostStretch) {
        stretch[axis] *= 2;
        spread = meanSpread(points, stretch);
    }
    return stretch;
}

}  // namespace isocast
