#pragma once

#include "core/interval.h"
#include "math/partition.h"
#include "math/ray.h"
#include "trace/region.h"

namespace isocast {

/// Follows a ray through unit cells, in order. The ray is mirrored to rise along every axis, so that one rule serves
/// all directions; mirroring takes cell c to ~c, which keeps aligned blocks of cells aligned.
class CellWalk {
public:
    /// The walk is confined to the region, and to parameters up to `reach`. The ray is in cells.
    CellWalk(const Ray& ray, const RegionInCells& region, double reach);

    [[nodiscard]] bool isOver() const { return !(t_ < end_); }
    [[nodiscard]] glm::ivec3 cell() const { return cell_ ^ flip_; }
    /// The parameters between which the ray is in the region, and past its last restart.
    [[nodiscard]] Interval span() const { return {start_, end_}; }
    /// The part of that in this cell.
    [[nodiscard]] Interval spanInCell() const;
    /// The ray's way through this cell. An end that lies on a face does so exactly.
    [[nodiscard]] Segment segment() const;
    /// The unit vector across the face that the ray came in by, pointing the ray's way.
    [[nodiscard]] glm::dvec3 entryDirection() const;

    /// The region's outward normal where the ray enters it, and where it leaves.
    [[nodiscard]] glm::dvec3 entryNormal() const { return entryNormal_; }
    [[nodiscard]] glm::dvec3 exitNormal() const { return exitNormal_; }

    /// The z that the ray passes through from here to the end of the aligned block of 2^shift cells a side.
    [[nodiscard]] Interval heightsInBlock(int shift) const;

    /// Moves to the first cell past the aligned block of 2^shift cells a side that holds this one.
    void leaveBlock(int shift);
    /// Moves on to a parameter, and leaves out what comes before it.
    void restartAt(double t);

private:
    /// When the ray meets the three planes, or `never` for one that it runs along.
    [[nodiscard]] glm::dvec3 timesAt(glm::dvec3 planes, double never) const;

    glm::ivec3 flip_;  ///< All bits set along a mirrored axis.
    Ray ray_;
    glm::ivec3 cell_{0};
    glm::ivec3 lastCell_{0};
    glm::dvec3 entryNormal_{0};
    glm::dvec3 exitNormal_{0};
    double start_ = 0;
    double end_ = 0;
    double t_ = 0;
};

}  // namespace isocast
