#include "trace/candidates.h"

#include <algorithm>

namespace isocast {

using Overlap = RegionInCells::Overlap;

Candidates::Candidates(const PreparedField& prepared, const Interest& interest)
    : field_(*prepared.field),
      octree_(prepared.octree),
      values_(interest.values),
      boundaryValues_(interest.boundaryValues),
      region_(interest.region, field_),
      isWholeVolume_(interest.region == Region()) {
    const Volume& volume = field_.volume();
    if (volume.pastSlices() == PastSlices::Continue && field_.kernel().reproducedDegree >= 1) {
        slopeAlongZ_ = (volume.at({0, 0, 1}) - volume.at({0, 0, 0})) * field_.normalisation().scale;
    }
}

Interval Candidates::heightsIn(int level, glm::ivec3 node) const {
    if (slopeAlongZ_ <= 0) {
        return allValues;
    }
    Interval wanted = boundaryValues_;
    for (const Interval values : values_.intervals()) {
        wanted.include(values);
    }
    // The node's least value is at its floor, and its greatest at its ceiling.
    constexpr double rounding = 1e-3;
    const Interval range = octree_.rangeOf(level, node);
    const Normalisation& normalise = field_.normalisation();
    return {field_.cellCount().z - (range.high - normalise(wanted.low)) / slopeAlongZ_ - rounding,
            (normalise(wanted.high) - range.low) / slopeAlongZ_ + rounding};
}

Overlap Candidates::overlapOf(int level, glm::ivec3 node) const {
    const double side = 1U << octree_.nodeShift(level);
    const glm::dvec3 low = side * glm::dvec3(node);
    return region_.overlapOf({low, low + side});
}

bool Candidates::areIn(int level, glm::ivec3 node) const {
    if (std::ranges::any_of(values_.intervals(),
                            [&](Interval values) { return octree_.mayMeet(level, node, values); })) {
        return isWholeVolume_ || overlapOf(level, node) != Overlap::Outside;
    }
    return hasBoundaryValues(level, node);
}

bool Candidates::hasBoundaryValues(int level, glm::ivec3 node) const {
    return !boundaryValues_.isEmpty() && octree_.mayMeet(level, node, boundaryValues_) &&
           overlapOf(level, node) == Overlap::OnBoundary;
}

std::uint64_t Candidates::bricksOf(glm::ivec3 chunk, bool isInside) const {
    std::uint64_t bricks = isInside || boundaryValues_.isEmpty() ? 0 : octree_.bricksMeeting(chunk, boundaryValues_);
    for (const Interval values : values_.intervals()) {
        bricks |= octree_.bricksMeeting(chunk, values);
    }
    return bricks;
}

std::uint64_t Candidates::unitsWithValues(glm::ivec3 brick) const {
    std::uint64_t units = 0;
    for (const Interval values : values_.intervals()) {
        units |= octree_.unitsMeeting(brick, values);
    }
    return units;
}

std::uint64_t Candidates::unitsOf(glm::ivec3 brick) const {
    return unitsWithValues(brick) | (hasBoundaryValues(0, brick) ? octree_.unitsMeeting(brick, boundaryValues_) : 0);
}

}  // namespace isocast
