#pragma once

#include <vector>

#include "core/image.h"
#include "core/interval.h"
#include "raycast/gl/block_drawer.h"

namespace isocast::gl {

/// For each block of a picture's pixels, the parameters between which its rays can meet a candidate, if any.
using BlockSpans = Raster<BasicInterval<float>>;

/// The blocks of one tile that have work to do. Tiles bound the memory of the targets, and let a picture be larger
/// than any framebuffer. Their rows run top down.
struct Tile {
    glm::ivec2 corner;  ///< In the picture.
    PixelRect rect;     ///< In the tile: holds those of the blocks' pixels that lie in the picture.
    /// Any run of them is spread over the tile, so that the time of one draw tells that of the next.
    std::vector<PixelBlock> blocks;
};

/// Tiles lie on a fixed grid, so that a pixel's ray is rounded in the same way whichever blocks have work.
[[nodiscard]] std::vector<Tile> tilesOf(const BlockSpans& spans, glm::ivec2 pictureSize, int side);

}  // namespace isocast::gl
