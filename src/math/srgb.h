#pragma once

#include <glm/vec3.hpp>

#include "core/image.h"

namespace isocast {

/// Linear light, clamped to [0, 1], as an opaque colour.
[[nodiscard]] Colour encodeSrgb(glm::vec3 linear);
[[nodiscard]] glm::vec3 decodeSrgb(Colour colour);

/// Linear light times alpha, and alpha from 0 to 1: the form in which colours can be averaged.
[[nodiscard]] glm::vec4 premultiply(Colour colour);
[[nodiscard]] Colour unpremultiply(glm::vec4 premultiplied, Colour ifTransparent);

}  // namespace isocast
