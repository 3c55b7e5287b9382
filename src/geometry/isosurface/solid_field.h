#pragma once

#include <vector>

#include "kernels/field.h"
#include "trace/region.h"

namespace isocast {

/// The solid that one side of an isovalue makes of a field, within a region. Cells near a missing sample are not part
/// of it, as in pictures. Positions are in voxels.
class SolidField {
public:
    enum class Filling { Empty, Full, Mixed };

    /// The field must outlive it.
    SolidField(const Field& field, double isovalue, bool isSolidBelow, const Region& region);

    [[nodiscard]] bool contains(glm::dvec3 point) const;
    /// Of the box between two points. It may be called mixed when it is not.
    [[nodiscard]] Filling fillingOf(glm::dvec3 low, glm::dvec3 high) const;
    /// The share of the way at which the boundary is crossed, given one end inside and one outside.
    [[nodiscard]] double crossing(glm::dvec3 from, glm::dvec3 to) const;
    /// In the world, of unit length and pointing out; zero where the field is flat.
    [[nodiscard]] glm::dvec3 normalAt(glm::dvec3 point) const;
    /// Whether a crossing is that of the clip plane or the crop box. The volume's own edge is no cut.
    [[nodiscard]] bool isOnCut(glm::dvec3 point) const;

private:
    [[nodiscard]] glm::ivec3 cellOf(glm::dvec3 point) const;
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
