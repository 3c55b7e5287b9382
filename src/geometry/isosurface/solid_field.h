#pragma once

#include <cstdint>
#include <vector>

#include "kernels/field.h"
#include "trace/region.h"

namespace isocast {

/// The solid that one side of an isovalue makes of a field, within a region. Cells near a missing sample are not part
/// of it, as in pictures. Positions are in voxels.
class SolidField {
public:
    /// Something may be called mixed when it is not.
    enum class Filling : std::uint8_t { Empty, Full, Mixed };

    /// What the field's bounds tell of a box.
    struct Survey {
        Filling whole = Filling::Empty;
        GridBox cells;
        std::vector<Filling> ofCells;  ///< With x running fastest. An empty box may have none.
    };

    /// The field must outlive it.
    SolidField(const Field& field, double isovalue, bool isSolidBelow, const Region& region);

    [[nodiscard]] bool contains(glm::dvec3 point) const;
    [[nodiscard]] glm::ivec3 cellOf(glm::dvec3 point) const;
    /// Of the box between two points.
    [[nodiscard]] Survey survey(glm::dvec3 low, glm::dvec3 high) const;
    /// The share of the way at which the boundary is crossed, given one end inside and one outside.
    [[nodiscard]] double crossing(glm::dvec3 from, glm::dvec3 to, bool startsInside) const;
    /// The same, but faster, for an edge that leads along an axis and stays within one voxel.
    [[nodiscard]] double crossingOnEdge(glm::dvec3 from, int axis, double length, bool startsInside) const;
    /// In the world, of unit length and pointing out; zero where the field is flat.
    [[nodiscard]] glm::dvec3 normalAt(glm::dvec3 point) const;
    /// Whether a crossing is that of the clip plane or the crop box. The volume's own edge is no cut.
    [[nodiscard]] bool isOnCut(glm::dvec3 point) const;

private:
    /// As if nothing were cut away or missing.
    [[nodiscard]] std::vector<Filling> fillingsOf(const GridBox& cells) const;
    /// `profile(t)` is (field - level) at that share of the way.
    template <typename Profile>
    [[nodiscard]] double findCrossing(glm::dvec3 from, glm::dvec3 way, bool startsInside, Profile profile) const;
    /// Negative within all cuts, and else at most the distance to what they keep.
    [[nodiscard]] double distancePastCuts(glm::dvec3 point) const;
    /// Neither cut away nor near a missing sample.
    [[nodiscard]] bool isKept(glm::dvec3 point) const;

    const Field& field_;
    double rounding_;  ///< Of the field's values.
    double level_;
    bool isSolidBelow_;
    std::vector<HalfSpace> cuts_;  ///< With unit normals.
};

}  // namespace isocast
