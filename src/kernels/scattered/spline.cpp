#include "kernels/scattered/spline.h"

#include <glm/common.hpp>

namespace isocast {

const Star& starToward(const ScatteredSpline& spline, glm::ivec3 cube, glm::ivec3 direction) {
    const CubeStars& owner = spline.starsAt(cube + glm::max(direction, 0));
    if (direction == glm::ivec3(0)) {
        return owner.centre;
    }
    for (int axis = 0; axis < 3; ++axis) {
        if (direction[axis] == 0) {
            return owner.edges[axis];
        }
    }
    return owner.vertex;
}

TetrahedralPolynomial splinePiece(const ScatteredSpline& spline, glm::ivec3 cube, const CubeFrame& frame,
                                  double level) {
    // The coefficient at a place in the frame, from the star in that direction.
    const auto inStar = [&](glm::ivec3 direction, glm::ivec3 place) {
        const Star& star = starToward(spline, cube, frame.fromFrame(direction));
        return star.value - level + glm::dot(star.slope, glm::dvec3(frame.fromFrame(place - 3 * direction)));
    };
    TetrahedralPolynomial piece(3);
    int next = 0;
    for (const glm::ivec3 place : {glm::ivec3(0), {1, 0, 0}, {1, 1, -1}, {1, 1, 1}}) {
        piece[next++] = inStar(glm::ivec3(0), place);
    }
    // The layer next to the face, and the face. Each starts with three means of the face's four edges.
    for (const int a : {2, 3}) {
        const double ahead = inStar({1, 1, 0}, {a, 2, 0});
        const double behind = inStar({1, -1, 0}, {a, -2, 0});
        const double left = inStar({1, 0, -1}, {a, 0, -2});
        const double right = inStar({1, 0, 1}, {a, 0, 2});
        for (const double coefficient :
             {((ahead + behind) + (left + right)) / 4, (ahead + left) / 2, (ahead + right) / 2,
              inStar({1, 1, -1}, {a, 2, -2}), ahead, inStar({1, 1, 1}, {a, 2, 2})}) {
            piece[next++] = coefficient;
        }
    }
    for (const int c : {-3, -1, 1, 3}) {
        piece[next++] = inStar({1, 1, c < 0 ? -1 : 1}, {3, 3, c});
    }
    return piece;
}

FieldSample evaluateSpline(const ScatteredSpline& spline, glm::ivec3 cube, glm::dvec3 pointInCube) {
    const CubeFrame frame(pointInCube);
    const double level = spline.starsAt(cube).centre.value;
    const glm::dvec4 point = barycentrics(frame.toFrame(pointInCube), Partition::Type6);
    const glm::dvec4 derivatives = splinePiece(spline, cube, frame, level).derivativesAt(point);
    return {level + glm::dot(derivatives, point) / 3, frame.fromFrame(gradientInFrame(derivatives, Partition::Type6))};
}

Interval boundSpline(const ScatteredSpline& spline, glm::ivec3 cube) {
    Interval range;
    forEachPoint(glm::ivec3(2), [&](glm::ivec3 corner) {
        const glm::ivec3 outward = 2 * corner - 1;
        const Star& vertex = starToward(spline, cube, outward);
        range.include(spline.starsAt(cube).centre.at(outward));
        range.include(vertex.value);
        range.include(vertex.at(-outward));
        for (int axis = 0; axis < 3; ++axis) {
            glm::ivec3 along(0);
            along[axis] = outward[axis];
            const glm::ivec3 across = outward - along;
            range.include(vertex.at(-2 * along));
            range.include(vertex.at(-across));
            // The eight corners reach each edge twice, and take one of its two faces each.
            glm::ivec3 inFace = across;
            inFace[(axis + 1 + corner[axis]) % 3] = 0;
            range.include(starToward(spline, cube, across).at(-across));
            range.include(starToward(spline, cube, across).at(-inFace));
        }
    });
    return range;
}

}  // namespace isocast
