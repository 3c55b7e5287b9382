#pragma once

#include "core/interval.h"
#include "math/partition.h"
#include "math/ray.h"
#include "trace/region.h"

namespace isocast {

/// Follows a ray through unit cells, in order. The twin of shaders/cell_walk.glsl.
/// The ray is mirrored so that its direction has no negative part, and one rule serves all directions. Mirroring takes
/// the cell [c, c + 1] to [-c - 1, -c], and -c - 1 is c with all bits flipped, so aligned boxes of cells stay aligned.
class CellWalk {
public:
    /// The walk is confined to the region, and to parameters up to `reach`. The ray is in cells.
    CellWalk(const Ray& ray, const RegionInCells& region, double reach);

    [[nodiscard]] bool isOver() const { return !(t_ < end_); }
    [[nodiscard]] glm::ivec3 currentCell() const { return cell_ ^ flip_; }
    /// The parameters between which the ray is in the region, and past its last restart.
    [[nodiscard]] Interval span() const { return {start_, end_}; }
    /// The part of that in this cell.
    [[nodiscard]] Interval spanInCell() const;
    /// The ray's segment in this cell. An end that lies on a face does so exactly.
    [[nodiscard]] Segment segment() const;
    /// The unit vector across the face that the ray came in by, in the ray's direction.
    [[nodiscard]] glm::dvec3 entryDirection() const;

    /// The region's outward normal where the ray enters it, and where it leaves.
    [[nodiscard]] glm::dvec3 entryNormal() const { return entryNormal_; }
    [[nodiscard]] glm::dvec3 exitNormal() const { return exitNormal_; }

    /// The range of z that the ray passes through from here to the end of the aligned box of 2^shift cells a side.
    [[nodiscard]] Interval heightsInBox(int shift) const;

    /// Moves to the first cell past the aligned box of 2^shift cells a side that holds this one.
    void leaveBox(int shift);
    /// Moves on to a parameter, and leaves out what comes before it.
    void restartAt(double t);

private:
    /// -1 along a mirrored axis, else 1.
    [[nodiscard]] glm::dvec3 mirrorSigns() const { return flip_ | 1; }
    /// Of the aligned box of 2^shift cells a side that holds the current cell. Setting the low bits gives it.
    [[nodiscard]] glm::ivec3 lastCellOfBox(int shift) const { return cell_ | ((1 << shift) - 1); }
    /// When the ray meets three planes. For one that it is parallel to, it enters at -infinity and exits at infinity.
    [[nodiscard]] glm::dvec3 entryTimes(glm::dvec3 planes) const;
    [[nodiscard]] glm::dvec3 exitTimes(glm::dvec3 planes) const;
    [[nodiscard]] glm::dvec3 timesAt(glm::dvec3 planes, double never) const;

    glm::ivec3 flip_;  ///< -1 (all bits set) along a mirrored axis, else 0. So `cell ^ flip_` mirrors a cell.
    Ray ray_;          ///< Mirrored, as the cells below are.
    glm::ivec3 cell_{0};
    glm::ivec3 lastCell_{0};
    glm::dvec3 entryNormal_{0};
    glm::dvec3 exitNormal_{0};
    double start_ = 0;
    double end_ = 0;
    double t_ = 0;
};

}  // namespace isocast
