#pragma once

#include <span>
#include <vector>

#include "core/image.h"
#include "raycast/gl/device_field.h"
#include "raycast/gl/tiles.h"

namespace isocast::gl {

/// What a pass leaves of a ray: the other end of `state` in shaders/passes.glsl.
/// An unfinished ray has the words (cell.x, cell.y, cell.z << cellShift | skippedFlag | kept, the bits of the parameter
/// at which it last restarted). A finished one has a negative code, and then three words of the integrator's result.
struct RayState {
    static constexpr int finished = -1;
    static constexpr int finishedWithResult = -2;
    /// The bits in which an integrator keeps its own state between passes.
    static constexpr int keptBits = 4;
    static constexpr int keptMask = (1 << keptBits) - 1;
    static constexpr int skippedFlag = 1 << keptBits;
    static constexpr int cellShift = keptBits + 1;

    glm::ivec4 words{finished, 0, 0, 0};

    [[nodiscard]] bool isUnfinished() const { return words.x >= 0; }
    [[nodiscard]] glm::ivec3 waitingCell() const { return {words.x, words.y, words.z >> cellShift}; }

    [[nodiscard]] bool hasResult() const { return words.x == finishedWithResult; }
    [[nodiscard]] glm::ivec3 result() const { return {words.y, words.z, words.w}; }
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

    /// Runs a shader that draws a picture, such as picture.frag, and copies the tile's part of the picture. Throws
    /// Cancelled.
    void drawColours(Program& program, const Tile& tile, Colour background, Image& picture, const Progress& progress);
    /// Runs hits.frag or shadow_rays.frag. The states are those of the whole tile, and valid within its rect.
    const Raster<RayState>& traceRays(Program& program, const Tile& tile, bool hasOutputs, const Progress& progress);
    /// One of the outputs of hits.frag, in the same way.
    [[nodiscard]] Raster<glm::vec4> readOutput(Target target, const Tile& tile) const;

private:
    /// The targets of resumable passes. They are made when first needed, because most pictures take a single pass.
    struct Resumable {
        Resumable(int side, const Texture& colours);

        Texture states;
        Texture earlierStates;
        Texture first;
        Texture earlierFirst;
        Texture second;
        Framebuffer picture;
        Framebuffer hits;
        Framebuffer shadowRays;
        Raster<RayState> readStates;
    };

    void setPass(Program& program, bool isResumable, bool isResuming) const;
    void finish(Program& program, Framebuffer Resumable::* targets, const Tile& tile, const Progress& progress);

    DeviceField& field_;
    int side_;
    int roundsPerPass_;
    Texture colours_;
    Framebuffer singlePass_;
    std::optional<Resumable> resumable_;
};

}  // namespace isocast::gl
