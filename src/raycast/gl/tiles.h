#pragma once

#include <vector>

#include "core/image.h"
#include "core/interval.h"
#include "raycast/gl/objects.h"
#include "raycast/gl/program.h"

namespace isocast::gl {

/// For each block of a picture's pixels, the parameters between which its rays can meet a candidate, if any.
using BlockSpans = Raster<BasicInterval<float>>;

/// The blocks of one tile that have work to do. Tiles keep each draw short, and let a picture be larger than any
/// framebuffer. Their rows run top down.
struct Tile {
    glm::ivec2 corner;  ///< In the picture.
    PixelRect rect;     ///< In the tile: holds those of the blocks' pixels that lie in the picture.
    std::vector<PixelBlock> blocks;
};

/// Tiles lie on a fixed grid, so that a pixel's ray is rounded in the same way whichever blocks have work.
[[nodiscard]] std::vector<Tile> tilesOf(const BlockSpans& spans, glm::ivec2 pictureSize, int side);

}  // namespace isocast::gl
