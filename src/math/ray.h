#pragma once

#include <glm/vec3.hpp>

namespace isocast {

/// The points origin + t * direction for t >= 0. The direction has any length but zero.
struct Ray {
    glm::dvec3 origin{0};
    glm::dvec3 direction{0, 0, 1};

    [[nodiscard]] glm::dvec3 at(double t) const { return origin + t * direction; }
};

}  // namespace isocast
