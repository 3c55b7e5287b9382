#pragma once

#include <array>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat4x3.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

namespace isocast {

/// How a cell is cut into polynomial pieces. The value is the number of planes that cut it, all through its centre.
enum class Partition {
    WholeCell = 0,
    Type6 = 6,        ///< 24 tetrahedra, by the planes x = ±y, y = ±z and z = ±x.
    Type6Halved = 9,  ///< 48 tetrahedra, by those and the three planes parallel to the faces.
};

[[nodiscard]] constexpr int planeCount(Partition partition) {
    return static_cast<int>(partition);
}

/// A straight path within a cell, in the cell's own coordinates [0, 1]^3.
struct Segment {
    glm::dvec3 from{0};
    glm::dvec3 to{0};

    [[nodiscard]] glm::dvec3 at(double t) const { return (1 - t) * from + t * to; }
};

/// The least parameter above `after` at which the segment passes into another piece, or 1.
[[nodiscard]] double nextCut(const Segment& segment, Partition partition, double after);

/// One of the cube's 48 symmetries: that which takes a given point to 1 >= A >= B >= C >= 0, where the cell is
/// [-1, 1]^3. It serves both partitions, as each of the 24 tetrahedra is symmetric under C -> -C.
class CubeFrame {
public:
    explicit CubeFrame(glm::dvec3 pointInCell) {
        const glm::dvec3 centred = pointInCell - 0.5;
        const glm::dvec3 reach = glm::abs(centred);
        // Each axis is ranked by how many reach further, since the branches of a sort cannot be predicted.
        const int yBeforeX = reach.y > reach.x ? 1 : 0;
        const int zBeforeX = reach.z > reach.x ? 1 : 0;
        const int zBeforeY = reach.z > reach.y ? 1 : 0;
        axes_[1 - yBeforeX + zBeforeY] = 1;
        axes_[2 - zBeforeX - zBeforeY] = 2;
        const std::array signs{centred.x < 0 ? -1 : 1, centred.y < 0 ? -1 : 1, centred.z < 0 ? -1 : 1};
        signs_ = {signs[axes_[0]], signs[axes_[1]], signs[axes_[2]]};
    }

    /// A point's coordinates (A, B, C).
    [[nodiscard]] glm::dvec3 toFrame(glm::dvec3 pointInCell) const {
        const std::array u{2 * pointInCell.x - 1, 2 * pointInCell.y - 1, 2 * pointInCell.z - 1};
        return glm::dvec3(signs_) * glm::dvec3(u[axes_[0]], u[axes_[1]], u[axes_[2]]);
    }
    /// The vector that has the given parts along A, B and C.
    template <typename Scalar>
    [[nodiscard]] glm::vec<3, Scalar> fromFrame(glm::vec<3, Scalar> inFrame) const {
        std::array<Scalar, 3> parts{};
        for (int i = 0; i < 3; ++i) {
            parts[axes_[i]] = signs_[i] * inFrame[i];
        }
        return {parts[0], parts[1], parts[2]};
    }
    /// The unit step along A, B or C.
    [[nodiscard]] glm::ivec3 axis(int index) const {
        return signs_[index] * glm::ivec3(axes_[index] == 0, axes_[index] == 1, axes_[index] == 2);
    }

private:
    std::array<int, 3> axes_{};
    glm::ivec3 signs_{1};
};

/// The frame's tetrahedron: the cell's centre, the face's centre, a corner or the middle of an edge, and a corner.
[[nodiscard]] glm::dmat4x3 frameVertices(Partition partition);

/// Barycentric coordinates of (A, B, C) in that tetrahedron.
[[nodiscard]] inline glm::dvec4 barycentrics(glm::dvec3 inFrame, Partition partition) {
    const double a = inFrame[0];
    const double b = inFrame[1];
    const double c = inFrame[2];
    return partition == Partition::Type6 ? glm::dvec4(1 - a, a - b, (b - c) / 2, (b + c) / 2)
                                         : glm::dvec4(1 - a, a - b, b - c, c);
}

/// The gradient along A, B and C, per cell, of a function with these derivatives by the barycentric coordinates.
[[nodiscard]] inline glm::dvec3 gradientInFrame(glm::dvec4 byBarycentric, Partition partition) {
    const glm::dvec4 atCentre = barycentrics(glm::dvec3(0), partition);
    const auto along = [&](glm::dvec3 axis) {
        return glm::dot(byBarycentric, barycentrics(axis, partition) - atCentre);
    };
    return 2.0 * glm::dvec3(along({1, 0, 0}), along({0, 1, 0}), along({0, 0, 1}));
}

}  // namespace isocast
