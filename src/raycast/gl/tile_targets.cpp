#include "raycast/gl/tile_targets.h"

#include <algorithm>

#include <glm/common.hpp>

namespace isocast::gl {
namespace {

Format formatOfTarget(Target target) {
    switch (target) {
        case Target::States:
        case Target::EarlierStates:
            return Format::Integer4;
        case Target::Colours:
            return Format::Byte4;
        case Target::SkyQuarters:
        case Target::Visibility:
            return Format::Float2;
        default:
            return Format::Float4;
    }
}

}  // namespace

void TileTargets::reserve(glm::ivec2 size) {
    constexpr int step = 128;
    if (const glm::ivec2 grown = glm::max(size_, (size + step - 1) / step * step); grown != size_) {
        framebuffers_.clear();
        textures_.clear();
        size_ = grown;
    }
}

const Texture& TileTargets::operator[](Target target) {
    return textures_.try_emplace(target, formatOfTarget(target), size_).first->second;
}

const Framebuffer& TileTargets::framebufferOf(const std::vector<Target>& outputs) {
    std::vector<const Texture*> textures(outputs.size());
    std::ranges::transform(outputs, textures.begin(), [this](Target target) { return &(*this)[target]; });
    return framebuffers_.try_emplace(outputs, textures).first->second;
}

}  // namespace isocast::gl
