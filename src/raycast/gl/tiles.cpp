#include "raycast/gl/tiles.h"

#include <numbers>
#include <numeric>
#include <utility>

#include <glm/common.hpp>

#include "core/grid.h"

namespace isocast::gl {
namespace {

/// Calls `visit` for each block of a grid. Patches of neighbours stay together, because they read the same pages, and
/// the patches come in steps of the golden ratio.
template <typename Visitor>
void forEachBlockScattered(glm::ivec2 blocks, const Visitor& visit) {
    constexpr int patchSide = 4;
    const glm::ivec3 patches((blocks + patchSide - 1) / patchSide, 1);
    const std::size_t count = pointCount(patches);
    auto step = static_cast<std::size_t>(static_cast<double>(count) / std::numbers::phi);
    while (std::gcd(step, count) != 1) {
        ++step;
    }
    for (std::size_t patch = 0; patch < count; ++patch) {
        const glm::ivec2 first = patchSide * gridPoint(patch * step % count, patches);
        forEachPoint({glm::min(blocks - first, patchSide), 1}, [&](glm::ivec2 block) { visit(first + block); });
    }
}

}  // namespace

std::vector<Tile> tilesOf(const BlockSpans& spans, glm::ivec2 pictureSize, int side) {
    std::vector<Tile> tiles;
    forEachPoint({(pictureSize + side - 1) / side, 1}, [&](glm::ivec3 place) {
        Tile tile{glm::ivec2(place) * side, {glm::ivec2(side), glm::ivec2(0)}};
        const glm::ivec2 size = glm::min(pictureSize - tile.corner, side);
        forEachBlockScattered((size + blockSide - 1) / blockSide, [&](glm::ivec2 block) {
            const glm::ivec2 first = block * blockSide;
            if (const auto span = spans[(tile.corner + first) / blockSide]; !span.isEmpty()) {
                tile.blocks.push_back({first + blockSide / 2, {span.low, span.high}});
                tile.rect = {glm::min(tile.rect.first, first),
                             glm::max(tile.rect.end, glm::min(first + blockSide, size))};
            }
        });
        if (!tile.blocks.empty()) {
            tiles.push_back(std::move(tile));
        }
    });
    return tiles;
}

}  // namespace isocast::gl
