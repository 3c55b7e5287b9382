#include "geometry/isosurface/cube_polygons.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace isocast {
namespace {

/// A face's corners, anticlockwise as seen from outside the cube, and counted modulo 4.
struct Ring {
    int face;

    [[nodiscard]] int corner(int step) const {
        const int axis = face / 2;
        const int side = face % 2;
        // Bit i of a corner is its coordinate i. These are the bits of the face's two axes, swapped on the far side.
        const int first = 1 << (axis + 2 - side) % 3;
        const int second = 1 << (axis + 1 + side) % 3;
        return side << axis | std::array{0, first, first | second, second}[step % 4];
    }

    /// The edge from that corner to the next.
    [[nodiscard]] CubeSite edge(int step) const {
        const int from = corner(step);
        const int to = corner(step + 1);
        // The two corners differ in one bit, which is the axis. The lower corner is the one without it.
        return {from & to, std::countr_zero(static_cast<unsigned>(from ^ to))};
    }
};

CubeVariants traceVariants(unsigned insideCorners) {
    CubeCase signs;
    for (int corner = 0; corner < 8; ++corner) {
        signs.isInside[corner] = (insideCorners >> corner & 1U) != 0;
    }
    CubeVariants variants;
    for (int face = 0; face < cubeFaces; ++face) {
        if (signs.isAmbiguous(face)) {
            variants.ambiguousFaces.push_back(face);
        }
    }
    for (unsigned joined = 0; joined < 1U << variants.ambiguousFaces.size(); ++joined) {
        for (std::size_t bit = 0; bit < variants.ambiguousFaces.size(); ++bit) {
            signs.isJoined[variants.ambiguousFaces[bit]] = (joined >> bit & 1U) != 0;
        }
        variants.byJoinedFaces.push_back({signs, signs.surface()});
    }
    return variants;
}

}  // namespace

bool CubeCase::isAmbiguous(int face) const {
    const auto inside = [&](int step) { return isInside[Ring{face}.corner(step)]; };
    return inside(0) == inside(2) && inside(1) == inside(3) && inside(0) != inside(1);
}

std::vector<CubePolygon> CubeCase::cap(int face) const {
    const Ring ring{face};
    const auto inside = [&](int step) { return isInside[ring.corner(step)]; };
    if (isAmbiguous(face) && !isJoined[face]) {
        const auto around = [&](int step) {
            return CubePolygon{ring.edge(step + 3), {ring.corner(step)}, ring.edge(step)};
        };
        return {around(inside(0) ? 0 : 1), around(inside(0) ? 2 : 3)};
    }
    CubePolygon polygon;
    for (int step = 0; step < 4; ++step) {
        if (inside(step)) {
            polygon.push_back({ring.corner(step)});
        }
        if (inside(step) != inside(step + 1)) {
            polygon.push_back(ring.edge(step));
        }
    }
    return polygon.empty() ? std::vector<CubePolygon>() : std::vector(1, polygon);
}

std::vector<CubePolygon> CubeCase::surface() const {
    // On each face the surface runs from an edge where the ring enters the solid to one where it leaves.
    std::array<CubeSite, 24> next;
    const auto after = [&](CubeSite edge) -> CubeSite& { return next[3 * edge.corner + edge.axis]; };
    for (int face = 0; face < cubeFaces; ++face) {
        const Ring ring{face};
        const auto inside = [&](int step) { return isInside[ring.corner(step)]; };
        for (int entry = 0; entry < 4; ++entry) {
            if (!inside(entry) && inside(entry + 1)) {
                int exit = entry + (isAmbiguous(face) && isJoined[face] ? 3 : 1);
                while (inside(exit + 1)) {
                    ++exit;
                }
                after(ring.edge(entry)) = ring.edge(exit);
            }
        }
    }
    std::vector<CubePolygon> polygons;
    for (const CubeSite& start : next) {
        if (start != CubeSite()) {
            CubePolygon& polygon = polygons.emplace_back();
            for (CubeSite edge = start; after(edge) != CubeSite(); edge = std::exchange(after(edge), {})) {
                polygon.push_back(edge);
            }
        }
    }
    return polygons;
}

const std::array<CubeVariants, 256>& cubeVariants() {
    static const auto table = [] {
        std::array<CubeVariants, 256> variants;
        std::ranges::generate(variants, [corners = 0U]() mutable { return traceVariants(corners++); });
        return variants;
    }();
    return table;
}

}  // namespace isocast
