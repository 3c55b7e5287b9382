#pragma once

#include <algorithm>

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

namespace isocast {

[[nodiscard]] inline glm::dvec3 closestOnSegment(glm::dvec3 point, glm::dvec3 a, glm::dvec3 b) {
    const glm::dvec3 edge = b - a;
    const double along = glm::dot(point - a, edge);
    return along <= 0 ? a : a + std::min(along / glm::dot(edge, edge), 1.0) * edge;
}

/// The foot of the perpendicular if that is within all three edges, and else the closest point of an edge that it is
/// beyond. A triangle without area is its edges.
[[nodiscard]] inline glm::dvec3 closestOnTriangle(glm::dvec3 point, glm::dvec3 a, glm::dvec3 b, glm::dvec3 c) {
    const glm::dvec3 normal = glm::cross(b - a, c - a);
    glm::dvec3 closest(0);
    bool isBeyondAnEdge = false;
    const auto consider = [&](glm::dvec3 from, glm::dvec3 to) {
        if (glm::dot(glm::cross(to - from, point - from), normal) <= 0) {
            const glm::dvec3 onEdge = closestOnSegment(point, from, to);
            if (!isBeyondAnEdge ||
                glm::dot(point - onEdge, point - onEdge) < glm::dot(point - closest, point - closest)) {
                closest = onEdge;
            }
            isBeyondAnEdge = true;
        }
    };
    consider(a, b);
    consider(b, c);
    consider(c, a);
    return isBeyondAnEdge ? closest : point - glm::dot(point - a, normal) / glm::dot(normal, normal) * normal;
}

}  // namespace isocast
