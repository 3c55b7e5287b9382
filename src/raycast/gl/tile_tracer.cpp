#include "raycast/gl/tile_tracer.h"

#include <algorithm>

#include <glm/common.hpp>

namespace isocast::gl {

TileTracer::TileTracer(DeviceField& field, const GlLimits& limits)
    : field_(field),
      side_((limits.tileSide + blockSide - 1) / blockSide * blockSide),
      roundsPerPass_(limits.roundsPerPass),
      colours_(Format::Byte4, glm::ivec2(side_)),
      singlePass_({nullptr, nullptr, &colours_}) {}

TileTracer::Resumable::Resumable(int side, const Texture& colours)
    : states(Format::Integer4, glm::ivec2(side)),
      earlierStates(Format::Integer4, glm::ivec2(side)),
      first(Format::Float4, glm::ivec2(side)),
      earlierFirst(Format::Float4, glm::ivec2(side)),
      second(Format::Float4, glm::ivec2(side)),
      picture({&states, &first, &colours}),
      hits({&states, &first, &second}),
      shadowRays({&states}),
      readStates(glm::ivec2(side)) {}

void TileTracer::setPass(Program& program, bool isResumable, bool isResuming) const {
    if (resumable_) {
        resumable_->earlierStates.bind(0);
        resumable_->earlierFirst.bind(1);
    }
    program.set("earlierStates", 0);
    program.set("earlierSums", 1);
    program.set("maxRounds", roundsPerPass_);
    program.set("isResumable", isResumable);
    program.set("isResuming", isResuming);
    program.set("loopCheckLength", 2);
}

void TileTracer::drawColours(Program& program, const Tile& tile, Colour background, Image& picture,
                             const Progress& progress) {
    const glm::vec4 clear = glm::vec4(background) / 255.0F;
    singlePass_.clear(Second, tile.rect, &clear);
    // Nearly always one pass is enough, and it is quicker for keeping no state.
    bool isDone = false;
    if (field_.hasAllPages()) {
        setPass(program, false, false);
        program.draw(tile.blocks, side_);
        isDone = program.pixelsKept() == tile.blocks.size() * blockSide * blockSide;
    }
    if (!isDone) {
        finish(program, &Resumable::picture, tile, progress);
    }
    singlePass_.read(Second, tile.rect, picture.size().x, &picture[tile.corner + tile.rect.first]);
}

const Raster<RayState>& TileTracer::traceRays(Program& program, const Tile& tile, bool hasOutputs,
                                              const Progress& progress) {
    finish(program, hasOutputs ? &Resumable::hits : &Resumable::shadowRays, tile, progress);
    return resumable_->readStates;
}

Raster<glm::vec4> TileTracer::readOutput(Target target, const Tile& tile) const {
    Raster<glm::vec4> output(tile.rect.end);
    resumable_->hits.read(target, tile.rect, output.size().x, &output[tile.rect.first]);
    return output;
}

void TileTracer::finish(Program& program, Framebuffer Resumable::* targets, const Tile& tile,
                        const Progress& progress) {
    Resumable& resumable = resumable_ ? *resumable_ : resumable_.emplace(side_, colours_);
    const Framebuffer& framebuffer = resumable.*targets;
    const RayState finished;
    const PixelRect wholeBlocks{tile.rect.first, (tile.rect.end + blockSide - 1) / blockSide * blockSide};
    framebuffer.clear(State, wholeBlocks, &finished);
    std::vector<PixelBlock> blocks = tile.blocks;
    PixelRect busy = wholeBlocks;
    for (bool isResuming = false; !blocks.empty(); isResuming = true) {
        progress.throwIfCancelled();
        if (isResuming) {
            framebuffer.copy(State, busy, resumable.earlierStates);
            if (targets == &Resumable::picture) {
                framebuffer.copy(First, busy, resumable.earlierFirst);
            }
        }
        setPass(program, true, isResuming);
        framebuffer.bind();
        program.draw(blocks, side_);
        framebuffer.read(State, busy, side_, &resumable.readStates[busy.first]);

        std::vector<glm::ivec3> waiting;
        busy = {glm::ivec2(side_), glm::ivec2(0)};
        std::erase_if(blocks, [&](const PixelBlock& block) {
            const glm::ivec2 first = glm::ivec2(block.centre) - blockSide / 2;
            const std::size_t before = waiting.size();
            forEachPoint({blockSide, blockSide, 1}, [&](glm::ivec3 pixel) {
                if (const RayState& state = resumable.readStates[first + glm::ivec2(pixel)]; state.isUnfinished()) {
                    waiting.push_back(state.waitingCell());
                }
            });
            if (waiting.size() > before) {
                busy = {glm::min(busy.first, first), glm::max(busy.end, first + blockSide)};
            }
            return waiting.size() == before;
        });
        if (!field_.hasAllPages()) {
            field_.fetch(waiting, progress);
        }
    }
}

}  // namespace isocast::gl
