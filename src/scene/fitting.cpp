#include "scene/fitting.h"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

#include "dataset/surface_outline.h"

namespace isocast {
namespace {

/// A net over the surface of a height map, whose cells reach far above and below it.
std::vector<glm::dvec3> terrainOutline(const Volume& volume, double isovalue) {
    constexpr int steps = 32;
    std::vector<glm::dvec3> points;
    forEachPoint({steps + 1, steps + 1, 1}, [&](glm::ivec3 knot) {
        const glm::ivec3 pixel = knot * (volume.size() - 1) / steps;
        const double below = volume.at(pixel);
        const double share = (isovalue - below) / (volume.at({pixel.x, pixel.y, 1}) - below);
        points.push_back(volume.placement().toWorld({pixel.x, pixel.y, std::clamp(share, 0.0, 1.0)}));
    });
    return points;
}

}  // namespace

std::vector<glm::dvec3> pointsToShow(const Dataset& dataset, std::optional<double> isovalue, bool isSolidBelow) {
    const Volume& volume = *dataset.volume;
    if (isovalue && dataset.isFrom<origin::HeightMap>()) {
        return terrainOutline(volume, *isovalue);
    }
    std::vector<glm::dvec3> points =
        isovalue ? surfaceOutline(volume, *isovalue, isSolidBelow) : std::vector<glm::dvec3>();
    if (points.empty() || dataset.isFrom<origin::Picture>() || dataset.isFrom<origin::Points>()) {
        forEachPoint(glm::ivec3(2), [&](glm::ivec3 corner) {
            points.push_back(volume.placement().toWorld(corner * (volume.size() - 1)));
        });
    }
    return points;
}

glm::dvec3 middleOf(std::span<const glm::dvec3> points, const glm::dmat3& axes) {
    glm::dvec3 low = points.front() * axes;
    glm::dvec3 high = low;
    for (const glm::dvec3 point : points) {
        low = glm::min(low, point * axes);
        high = glm::max(high, point * axes);
    }
    return axes * (low + high) / 2.0;
}

double distanceToFit(std::span<const glm::dvec3> points, const Camera& camera, double aspect) {
    constexpr double filled = 0.86;
    const double slope = filled * std::tan(glm::radians(camera.fovDegrees) / 2);
    const glm::dmat3 axes = camera.axes();
    double distance = 0;
    for (const glm::dvec3 point : points) {
        const glm::dvec3 inView = (point - camera.target) * axes;
        distance = std::max(distance, inView.z + std::max(std::abs(inView.x) / aspect, std::abs(inView.y)) / slope);
    }
    return distance;
}

}  // namespace isocast
