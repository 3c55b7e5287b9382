#pragma once

#include <span>
#include <vector>

#include "core/image.h"
#include "raycast/gl/device_field.h"
#include "raycast/gl/tiles.h"

namespace isocast::gl {

/// What a pass leaves of a ray: the other end of `state` in shaders/passes.glsl.
struct RayState {
    glm::ivec4 words{-1, 0, 0, 0};

    [[nodiscard]] bool isUnfinished() const { return words.x >= 0; }
    [[nodiscard]] glm::ivec3 waitingCell() const { return {words.x, words.y, words.z >> 3}; }

    [[nodiscard]] bool isHit() const { return words.x == -2; }
    [[nodiscard]] int fromBand() const { return words.y; }
    [[nodiscard]] int toBand() const { return words.z; }
    [[nodiscard]] bool isCap() const { return words.w != 0; }
};

/// Draws a tile in as many passes as its rays need. A ray waits for the next pass when it has used up its rounds, or
/// comes to a page that is not on the device.
class TileTracer {
public:
    /// The shader's outputs.
    enum Target { State, First, Second };
    /// Texture units from here on are free for others.
    static constexpr int firstFreeUnit = 2;

    /// The field must outlive it.
    TileTracer(DeviceField& field, const GlLimits& limits);

    [[nodiscard]] int side() const { return side_; }

    /// Runs picture.frag, and copies the tile's part of the picture. Throws Cancelled.
    void drawColours(Program& program, const Tile& tile, Colour background, Image& picture, const Progress& progress);
    /// Runs hits.frag or probes.frag. The states are those of the whole tile, and valid within its rect.
    const Raster<RayState>& traceRays(Program& program, const Tile& tile, bool hasOutputs, const Progress& progress);
    /// One of the outputs of hits.frag, in the same way.
    [[nodiscard]] Raster<glm::vec4> readOutput(Target target, const Tile& tile) const;

private:
    /// What passes that keep the rays' state need. Most pictures never do.
    struct Stateful {
        Stateful(int side, const Texture& colours);

        Texture states;
        Texture earlierStates;
        Texture first;
        Texture earlierFirst;
        Texture second;
        Framebuffer picture;
        Framebuffer hits;
        Framebuffer probes;
        Raster<RayState> readStates;
    };

    void setPass(Program& program, bool isCautious, bool isResuming) const;
    void finish(Program& program, Framebuffer Stateful::* targets, const Tile& tile, const Progress& progress);

    DeviceField& field_;
    int side_;
    int roundsPerPass_;
    Texture colours_;
    Framebuffer hasty_;
    std::optional<Stateful> stateful_;
};

}  // namespace isocast::gl
