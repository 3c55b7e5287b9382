#include "raycast/gl/tile_tracer.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include <glm/common.hpp>

#include "core/assertion.h"
#include "core/stopwatch.h"

namespace isocast::gl {
namespace {

// The first two outputs of a resumable shader.
constexpr int stateOutput = 0;
constexpr int sumOutput = 1;

PixelRect rectAround(std::span<const PixelBlock> blocks) {
    PixelRect rect{glm::ivec2(viewportSide), glm::ivec2(0)};
    for (const PixelBlock& block : blocks) {
        rect = {glm::min(rect.first, block.firstPixel()), glm::max(rect.end, block.firstPixel() + blockSide)};
    }
    return rect;
}

/// What a resumable pass has done to the rays.
struct Census {
    std::size_t unfinished = 0;
    bool hasChanged = false;
    std::vector<glm::ivec3> waitingCells;
};

/// Drops the blocks that are finished, and brings `known` up to date.
Census takeCensus(std::vector<PixelBlock>& blocks, const Raster<RayState>& states, Raster<RayState>& known) {
    Census census;
    std::erase_if(blocks, [&](const PixelBlock& block) {
        const std::size_t before = census.unfinished;
        forEachPoint({blockSide, blockSide, 1}, [&](glm::ivec2 inBlock) {
            const glm::ivec2 pixel = block.firstPixel() + inBlock;
            const RayState& state = states[pixel];
            census.hasChanged |= std::exchange(known[pixel], state) != state;
            census.unfinished += state.isFinished() ? 0 : 1;
            if (state.isSuspended()) {
                census.waitingCells.push_back(state.waitingCell());
            }
        });
        return census.unfinished == before;
    });
    return census;
}

}  // namespace

void TileTracer::expectOtherWork() {
    for (auto& [program, pacer] : pacers_) {
        pacer.startOver();
    }
}

const Framebuffer& TileTracer::bind(Program& program, const Attachments& attachments, bool isResumable, int rounds) {
    std::vector<Target> outputs;
    int unit = 0;
    for (const auto& [sampler, target] : attachments.inputs) {
        program.set(sampler, targets_[target], unit++);
    }
    if (isResumable) {
        outputs.push_back(Target::States);
        outputs.push_back(Target::Sums);
        program.set("earlierStates", targets_[Target::EarlierStates], unit++);
        program.set("earlierSums", targets_[Target::EarlierSums], unit++);
    }
    std::ranges::copy(attachments.results, std::back_inserter(outputs));
    assertThat(unit <= firstFreeUnit);
    program.set("roundsPerPass", rounds);
    program.set("loopCheckLength", 2);
    const Framebuffer& framebuffer = targets_.framebufferOf(outputs);
    framebuffer.bind();
    return framebuffer;
}

template <typename AfterDraw>
void TileTracer::drawPaced(const Program& program, std::span<const PixelBlock> blocks, const Progress& progress,
                           const AfterDraw& afterDraw) {
    program.use();
    DrawPacer& pacer = pacers_[&program];
    while (!blocks.empty()) {
        progress.throwIfCancelled();
        const std::span some = blocks.first(pacer.take(blocks.size()));
        const Stopwatch stopwatch;
        const std::size_t kept = drawer_.drawAndCount(some);
        pacer.record(some.size(), stopwatch.milliseconds());
        afterDraw(some, kept);
        blocks = blocks.subspan(some.size());
    }
}

std::vector<PixelBlock> TileTracer::traceOnce(Program& program, const Attachments& attachments,
                                              std::span<const PixelBlock> blocks, const Progress& progress) {
    bind(program, attachments, /*isResumable=*/false, roundsPerPass_);
    std::vector<PixelBlock> left;
    drawPaced(program, blocks, progress, [&](std::span<const PixelBlock> drawn, std::size_t kept) {
        if (kept != drawn.size() * pixelsPerBlock) {
            left.insert(left.end(), drawn.begin(), drawn.end());
        }
    });
    return left;
}

void TileTracer::traceToEnd(Program& program, const Attachments& attachments, std::vector<PixelBlock> blocks,
                            DeviceField& field, const Progress& progress) {
    int rounds = roundsPerPass_;
    const Framebuffer& framebuffer = bind(program, attachments, /*isResumable=*/true, rounds);
    Raster<RayState> known(rectAround(blocks).end);
    Raster<RayState> states = known;
    framebuffer.clear(stateOutput, rectAround(blocks), &known.pixels().front());
    const glm::ivec3 cellCount = field.prepared().field->cellCount();
    for (std::size_t unfinished = blocks.size() * pixelsPerBlock; unfinished > 0;) {
        const PixelRect busy = rectAround(blocks);
        framebuffer.copy(stateOutput, busy, targets_[Target::EarlierStates]);
        framebuffer.copy(sumOutput, busy, targets_[Target::EarlierSums]);
        pacers_[&program].startOver();  // Rays that stopped at once may now run far.
        std::size_t kept = 0;
        drawPaced(program, blocks, progress, [&](auto /*drawn*/, std::size_t count) { kept += count; });
        framebuffer.read(stateOutput, busy, states.size().x, &states[busy.first]);
        const Census census = takeCensus(blocks, states, known);

        // Rays are discarded, and stay as they were, where a driver cuts their loops short.
        const bool wasCutShort = kept < std::exchange(unfinished, census.unfinished);
        const auto isInField = [&](glm::ivec3 cell) { return isInGrid(cell, cellCount); };
        if ((wasCutShort ? rounds == 1 : !census.hasChanged) || !std::ranges::all_of(census.waitingCells, isInField)) {
            throw Unavailable("The graphics device makes no progress with its rays.");
        }
        if (wasCutShort) {
            rounds = std::max(rounds / 4, 1);
            program.set("roundsPerPass", rounds);
        }
        if (!field.hasAllPages()) {
            field.fetch(census.waitingCells, progress);
        }
    }
}

void TileTracer::warmUp(Program& program, const Attachments& attachments, bool isResumable) {
    targets_.reserve(glm::ivec2(blockSide));
    bind(program, attachments, isResumable, 0);
    program.use(Program::Uniforms::MayBeUnset);
    const PixelBlock empty{glm::vec2(blockSide / 2.0F), glm::vec2(0)};
    (void)drawer_.drawAndCount({&empty, 1});
}

}  // namespace isocast::gl
