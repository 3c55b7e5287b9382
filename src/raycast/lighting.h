#pragma once

#include <glm/vec3.hpp>

#include "core/image.h"
#include "raycast/caster.h"

namespace isocast {

/// Toward the main light, in view space.
[[nodiscard]] glm::dvec3 keyLight();

/// A ray ends once its pixel is covered more than this.
inline constexpr double opaqueEnough = 0.998;

/// How a hit lies toward the viewer. Vectors are in view space.
struct Facing {
    Facing(const Hit& hit, const Viewport& viewport, glm::ivec2 pixel);

    glm::dvec3 toEye;
    glm::dvec3 normal;  ///< On the viewer's side.
    bool facesEye;      ///< Whether the hit's own normal is.
};

/// Lays a hit behind what already covers a pixel, in premultiplied linear light. The twin of shaders/lighting.glsl.
void blendHit(glm::dvec4& covered, const Hit& hit, const Facing& facing, const Solids& solids, const Shading& shading,
              glm::dvec2 visible);
/// A mirror in a striped room. The stripes break where the normal jumps, and kink where the curvature does.
[[nodiscard]] glm::dvec3 reflectedStripes(const Facing& facing);
/// A factor that shows the shape, and leaves a colour readable.
[[nodiscard]] double softLight(const Facing& facing);

/// The hits over a background.
[[nodiscard]] Image shade(const HitMap& hits, const Viewport& viewport, Colour background,
                          glm::dvec3 (&light)(const Facing&));

}  // namespace isocast
