#pragma once

#include <optional>

#include <glm/mat3x3.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace isocast {

/// In world space. The eye must not be the target, nor `up` lie along the line between them.
struct Camera {
    glm::dvec3 eye{0, -1, 0};
    glm::dvec3 target{0};
    glm::dvec3 up{0, 0, 1};
    double fovDegrees = 30;             ///< Vertical.
    std::optional<double> orthoHeight;  ///< If set, the view is orthographic and this high.

    [[nodiscard]] bool isValid() const;
    /// The columns point to the picture's right, to its top, and toward the viewer.
    [[nodiscard]] glm::dmat3 axes() const;
    /// How much of the world the picture's height spans so far in front of the eye.
    [[nodiscard]] double heightAt(double depth) const;
    [[nodiscard]] double heightAtTarget() const;

    /// Moves the eye round the target, about `up`.
    void turn(double radians);
    /// Turns the world about the picture's own axes, as if it were dragged to the right and down by these angles.
    void orbit(glm::dvec2 radians);
    /// Drags the world to the right and down, by parts of the picture's height.
    void pan(glm::dvec2 heights);
    /// Magnifies what is at the target.
    void zoom(double factor);
    /// Switches the projection, and keeps the size of what is at the target.
    void setOrthographic(bool orthographic);

    bool operator==(const Camera&) const = default;
};

}  // namespace isocast
