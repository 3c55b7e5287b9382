#pragma once

#include <functional>

#include <glm/mat3x3.hpp>
#include <glm/vec3.hpp>

namespace isocast {

/// A scalar field at one point.
struct FieldSample {
    double value = 0;
    glm::dvec3 gradient{0};
};

/// A function's value, with its derivatives up to the second, at one point.
struct Jet {
    double value = 0;
    glm::dvec3 gradient{0};
    glm::dmat3 hessian{0};
};

/// A field that is known everywhere, in world coordinates. It may be called from several threads at once.
using AnalyticField = std::function<Jet(glm::dvec3 pointInWorld)>;

}  // namespace isocast
