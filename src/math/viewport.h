#pragma once

#include <glm/mat3x3.hpp>
#include <glm/vec2.hpp>

#include "math/camera.h"
#include "math/ray.h"

namespace isocast {

/// The rays of a picture, in world space. Pixel positions count right and down from its top left corner, so the first
/// pixel's centre is (0.5, 0.5). A ray's parameter is its depth in front of the eye.
struct Viewport {
    /// `shift` moves every ray by that part of a pixel.
    Viewport(const Camera& camera, glm::ivec2 sizeInPixels, glm::dvec2 shift = glm::dvec2(0));

    [[nodiscard]] Ray rayThrough(glm::dvec2 pixel) const {
        return {origins * glm::dvec3(pixel, 1), directions * glm::dvec3(pixel, 1)};
    }
    /// The same rays, for a rectangle of the picture whose pixels count from its own corner.
    [[nodiscard]] Viewport part(glm::dvec2 corner, glm::ivec2 partSize) const;
    /// A point's pixel position and depth. The position means nothing unless the depth is positive.
    [[nodiscard]] glm::dvec3 project(glm::dvec3 pointInWorld) const;

    glm::ivec2 size;
    glm::dmat3 axes;  ///< The camera's.
    /// Each takes (x, y, 1) to its part of the ray.
    glm::dmat3 origins{0};
    glm::dmat3 directions{0};
};

/// A function of (x, y, 1), for pixel positions that count from another corner.
[[nodiscard]] inline glm::dmat3 fromCorner(const glm::dmat3& ofPixel, glm::dvec2 corner) {
    return {ofPixel[0], ofPixel[1], ofPixel * glm::dvec3(corner, 1)};
}

}  // namespace isocast
