#pragma once

#include <optional>

#include "core/dataset.h"
#include "math/camera.h"

namespace isocast {

/// What the user has fixed of the camera.
struct CameraRequest {
    std::optional<glm::dvec3> eye;
    std::optional<glm::dvec3> target;
    std::optional<glm::dvec3> up;
    std::optional<double> fovDegrees;
    std::optional<double> orthoHeight;
};

/// Completes a request so that the solid fits in a picture of this width over height. A patient is seen from
/// the front and a little to the side, anything else from above one corner. Throws Error if it leaves no view.
[[nodiscard]] Camera frameSurface(const Dataset& dataset, double isovalue, double aspect,
                                  const CameraRequest& request = {}, std::optional<bool> isSolidBelow = {});

}  // namespace isocast
