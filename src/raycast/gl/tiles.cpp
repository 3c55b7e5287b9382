#include "raycast/gl/tiles.h"

#include <utility>

#include <glm/common.hpp>

#include "core/grid.h"

namespace isocast::gl {

std::vector<Tile> tilesOf(const BlockSpans& spans, glm::ivec2 pictureSize, int side) {
    std::vector<Tile> tiles;
    forEachPoint({(pictureSize + side - 1) / side, 1}, [&](glm::ivec3 place) {
        Tile tile{glm::ivec2(place) * side, {glm::ivec2(side), glm::ivec2(0)}};
        const glm::ivec2 size = glm::min(pictureSize - tile.corner, side);
        forEachPoint({(size + blockSide - 1) / blockSide, 1}, [&](glm::ivec3 block) {
            const glm::ivec2 first = glm::ivec2(block) * blockSide;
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
