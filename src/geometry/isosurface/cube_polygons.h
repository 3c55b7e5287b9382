#pragma once

// The polygons of a solid within one cube of a lattice. As in Wyvill, McPheeters and Wyvill, "Data structure for soft
// objects", they are traced from face to face. Two cubes that share a face split it alike, so the polygons join
// without cracks.

#include <array>
#include <vector>

#include <glm/vec3.hpp>

namespace isocast {

/// A place for a vertex: a corner of the cube, or the edge that leads from it along an axis.
struct CubeSite {
    static constexpr int onCorner = 3;

    int corner = 0;  ///< Bit i is its coordinate i.
    int axis = onCorner;

    bool operator==(const CubeSite&) const = default;
};

/// Anticlockwise, as seen from outside the solid.
using CubePolygon = std::vector<CubeSite>;

/// Face 2 i + s lies across axis i, at coordinate s.
inline constexpr int cubeFaces = 6;

[[nodiscard]] constexpr glm::ivec3 cubeCorner(int corner) {
    return {corner & 1, corner >> 1 & 1, corner >> 2 & 1};
}

struct CubeCase {
    std::array<bool, 8> isInside{};
    /// For each ambiguous face: whether the solid joins its two corners.
    std::array<bool, cubeFaces> isJoined{};

    /// Whether the face's corners are inside and outside in turn.
    [[nodiscard]] bool isAmbiguous(int face) const;
    /// Where the solid ends within the cube.
    [[nodiscard]] std::vector<CubePolygon> surface() const;
    /// The solid's part of a face. These are convex.
    [[nodiscard]] std::vector<CubePolygon> cap(int face) const;
};

/// All that a cube can hold when certain of its corners are inside.
struct CubeVariants {
    struct Variant {
        CubeCase signs;
        std::vector<CubePolygon> surface;
    };

    std::vector<int> ambiguousFaces;
    std::vector<Variant> byJoinedFaces;  ///< Bit i of the index says whether ambiguous face i is joined.
};

/// Bit i of the index says whether corner i is inside. It is traced on first use.
[[nodiscard]] const std::array<CubeVariants, 256>& cubeVariants();

/// Whether both lie on one face. The cube beyond it could join them too, and four triangles would meet at that edge.
[[nodiscard]] constexpr bool shareFace(CubeSite a, CubeSite b) {
    constexpr int allAxes = 0b111;
    const int varyingAxes = (a.corner ^ b.corner) | 1 << a.axis | 1 << b.axis;
    return (varyingAxes & allAxes) != allAxes;
}

}  // namespace isocast
