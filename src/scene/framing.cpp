#include "scene/framing.h"

#include <vector>

#include <glm/geometric.hpp>

#include "core/error.h"
#include "scene/fitting.h"

namespace isocast {

Camera frameSurface(const Dataset& dataset, double isovalue, double aspect, const CameraRequest& request,
                    std::optional<bool> isSolidBelow) {
    const Volume& volume = *dataset.volume;
    // A view that the user has begun to fix should not move with the isovalue.
    const bool isFree = !request.eye && !request.target && !request.orthoHeight;
    const std::vector<glm::dvec3> points = pointsToShow(dataset, isFree ? std::optional(isovalue) : std::nullopt,
                                                        isSolidBelow.value_or(dataset.isSolidBelow()));
    // An image reads as it does in a viewer, with its rows running down, when it is seen from below.
    const bool isImage = dataset.isFrom<origin::Picture>() && !request.eye;
    const glm::dvec3 toEye = glm::normalize(isImage                      ? glm::dvec3(0.15, 0.45, -1)
                                            : dataset.units.isAnatomical ? glm::dvec3(0.5, -0.82, 0.22)
                                                                         : glm::dvec3(0.55, 0.7, 0.6));
    const glm::dvec3 up = isImage ? glm::dvec3(0, -1, 0) : glm::dvec3(0, 0, 1);
    Camera camera;
    camera.target = request.target.value_or(middleOf(points, Camera{.eye = toEye, .up = up}.axes()));
    camera.eye = request.eye.value_or(camera.target + toEye * glm::length(volume.placement().spacing()));
    camera.up = request.up.value_or(up);
    camera.fovDegrees = request.fovDegrees.value_or(camera.fovDegrees);
    camera.orthoHeight = request.orthoHeight;
    if (!camera.isValid() && !request.up) {
        camera.up = {0, 1, 0};
    }
    if (!camera.isValid()) {
        throw Error("The camera has no view: the eye is at the target, or looks straight along the up direction.");
    }
    if (!request.eye) {
        camera.eye = camera.target + toEye * distanceToFit(points, camera, aspect);
    }
    return camera;
}

}  // namespace isocast
