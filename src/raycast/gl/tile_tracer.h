#pragma once

#include <map>
#include <span>
#include <string_view>
#include <vector>

#include "raycast/gl/draw_pacer.h"
#include "raycast/gl/pages/device_field.h"
#include "raycast/gl/tile_targets.h"
#include "raycast/gl/tiles.h"

namespace isocast::gl {

/// What a resumable pass leaves of a ray: the other end of `state` in shaders/passes.glsl.
/// A suspended ray has the words (cell.x, cell.y << lowShift | kept's upper bits, cell.z << lowShift | kept's lower
/// bits, the bits of the parameter at which it last restarted). Any other has a negative code.
struct RayState {
    static constexpr int finished = -1;
    static constexpr int unstarted = -2;
    static constexpr int lowShift = 6;

    glm::ivec4 words{unstarted, 0, 0, 0};

    [[nodiscard]] bool isFinished() const { return words.x == finished; }
    [[nodiscard]] bool isSuspended() const { return words.x >= 0; }
    [[nodiscard]] glm::ivec3 waitingCell() const { return {words.x, words.y >> lowShift, words.z >> lowShift}; }
    bool operator==(const RayState&) const = default;
};

/// The targets that a shader writes its results to, in order, and those that it reads.
struct Attachments {
    struct Input {
        std::string_view sampler;
        Target target;
    };

    std::vector<Target> results;
    std::vector<Input> inputs;
};

/// Runs an integrator's shader on the blocks of a tile, in draws that are sized by time. The program's own uniforms
/// must have been set. Its work throws Unavailable, or Cancelled.
class TileTracer {
public:
    /// Texture units from here on are free for others.
    static constexpr int firstFreeUnit = 5;

    /// A ray waits for the next pass once it has tested so many cells.
    explicit TileTracer(int roundsPerPass) : roundsPerPass_(roundsPerPass) {}

    [[nodiscard]] TileTargets& targets() { return targets_; }
    [[nodiscard]] const BlockDrawer& drawer() const { return drawer_; }
    /// Rays are about to cost something else than they have.
    void expectOtherWork();

    /// A single pass, which keeps no state and is nearly always enough. Returns the blocks that may need more.
    [[nodiscard]] std::vector<PixelBlock> traceOnce(Program& program, const Attachments& attachments,
                                                    std::span<const PixelBlock> blocks, const Progress& progress);
    /// As many passes of a resumable shader as the rays need. The field brings the pages at which they wait.
    void traceToEnd(Program& program, const Attachments& attachments, std::vector<PixelBlock> blocks,
                    DeviceField& field, const Progress& progress);
    /// Draws one block without rays, with all as it would be bound for real.
    void warmUp(Program& program, const Attachments& attachments, bool isResumable);

private:
    const Framebuffer& bind(Program& program, const Attachments& attachments, bool isResumable, int rounds);
    /// Calls `afterDraw(blocks, pixels that were not discarded)` for each draw.
    template <typename AfterDraw>
    void drawPaced(const Program& program, std::span<const PixelBlock> blocks, const Progress& progress,
                   const AfterDraw& afterDraw);

    int roundsPerPass_;
    TileTargets targets_;
    BlockDrawer drawer_;
    std::map<const Program*, DrawPacer> pacers_;
};

}  // namespace isocast::gl
