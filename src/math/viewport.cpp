#include "math/viewport.h"

#include <glm/geometric.hpp>

namespace isocast {

Viewport::Viewport(const Camera& camera, glm::ivec2 sizeInPixels, glm::dvec2 shift)
    : size(sizeInPixels), axes(camera.axes()) {
    origins[2] = camera.eye;
    directions[2] = -axes[2];
    const double pixel =
        camera.heightAtTarget() / size.y / (camera.orthoHeight ? 1.0 : glm::distance(camera.eye, camera.target));
    const glm::dvec2 corner = shift - glm::dvec2(size) / 2.0;
    glm::dmat3& varying = camera.orthoHeight ? origins : directions;
    varying[0] = pixel * axes[0];
    varying[1] = -pixel * axes[1];
    varying[2] += corner.x * varying[0] + corner.y * varying[1];
}

Viewport Viewport::part(glm::dvec2 corner, glm::ivec2 partSize) const {
    Viewport shifted = *this;
    shifted.size = partSize;
    shifted.origins = fromCorner(origins, corner);
    shifted.directions = fromCorner(directions, corner);
    return shifted;
}

glm::dvec3 Viewport::project(glm::dvec3 pointInWorld) const {
    const double depth = glm::dot(origins[2] - pointInWorld, axes[2]);
    const glm::dmat3 plane = origins + depth * directions;
    const glm::dvec3 offset = pointInWorld - plane[2];
    return {glm::dot(offset, plane[0]) / glm::dot(plane[0], plane[0]),
            glm::dot(offset, plane[1]) / glm::dot(plane[1], plane[1]), depth};
}

}  // namespace isocast
