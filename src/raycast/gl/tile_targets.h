#pragma once

#include <map>
#include <vector>

#include "raycast/gl/driver/objects.h"

namespace isocast::gl {

/// A texture of a tile's size that shaders draw to.
enum class Target { States, EarlierStates, Sums, EarlierSums, Colours, Positions, Gradients, SkyQuarters, Visibility };

/// The textures of one tile at a time. Each is made when it is first needed, since most pictures need the colours
/// alone.
class TileTargets {
public:
    /// Their content is lost if they have to grow.
    void reserve(glm::ivec2 size);

    /// Throws OutOfMemory.
    [[nodiscard]] const Texture& operator[](Target target);
    /// For a shader with these outputs, in order. Throws Unavailable.
    [[nodiscard]] const Framebuffer& framebufferOf(const std::vector<Target>& outputs);

private:
    glm::ivec2 size_{0};
    std::map<Target, Texture> textures_;
    std::map<std::vector<Target>, Framebuffer> framebuffers_;
};

}  // namespace isocast::gl
