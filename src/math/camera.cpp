#include "math/camera.h"

#include <cmath>

#include <glm/geometric.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/trigonometric.hpp>

namespace isocast {
namespace {

double heightPerDistance(double fovDegrees) {
    return 2 * std::tan(glm::radians(fovDegrees) / 2);
}

}  // namespace

bool Camera::isValid() const {
    return glm::length(glm::cross(glm::normalize(target - eye), glm::normalize(up))) > 1e-9;
}

glm::dmat3 Camera::axes() const {
    const glm::dvec3 back = glm::normalize(eye - target);
    const glm::dvec3 right = glm::normalize(glm::cross(up, back));
    return {right, glm::cross(back, right), back};
}

double Camera::heightAt(double depth) const {
    return orthoHeight.value_or(depth * heightPerDistance(fovDegrees));
}

double Camera::heightAtTarget() const {
    return heightAt(glm::distance(eye, target));
}

void Camera::turn(double radians) {
    eye = target + glm::angleAxis(radians, glm::normalize(up)) * (eye - target);
}

void Camera::orbit(glm::dvec2 radians) {
    const glm::dmat3 frame = axes();
    const double angle = glm::length(radians);
    if (angle > 0) {
        const glm::dquat rotation = glm::angleAxis(-angle, (radians.x * frame[1] + radians.y * frame[0]) / angle);
        eye = target + rotation * (eye - target);
        up = rotation * frame[1];
    }
}

void Camera::pan(glm::dvec2 heights) {
    const glm::dvec3 shift = axes() * glm::dvec3(-heights.x, heights.y, 0) * heightAtTarget();
    eye += shift;
    target += shift;
}

void Camera::zoom(double factor) {
    if (factor == 1) {
        return;  // Not even a rounding.
    }
    Camera zoomed = *this;
    if (orthoHeight) {
        zoomed.orthoHeight = *orthoHeight / factor;
    } else {
        zoomed.eye = target + (eye - target) / factor;
    }
    // Any closer, and the eye would round onto the target.
    if (zoomed.heightAtTarget() > 1e-12 * glm::length(target) && zoomed.isValid()) {
        *this = zoomed;
    }
}

void Camera::setOrthographic(bool orthographic) {
    const double height = heightAtTarget();
    if (orthographic) {
        orthoHeight = height;
    } else {
        orthoHeight.reset();
        eye = target + axes()[2] * height / heightPerDistance(fovDegrees);
    }
}

}  // namespace isocast
