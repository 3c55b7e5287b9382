#include "trace/piece_walk.h"

namespace isocast {
namespace {

Ray toCells(const Ray& rayInWorld, const Field& field) {
    const Placement& placement = field.volume().placement();
    return {placement.toVoxels(rayInWorld.origin) - field.cellOffset(), placement.vectorToVoxels(rayInWorld.direction)};
}

}  // namespace

PieceWalk::PieceWalk(const PreparedField& prepared, const Ray& rayInWorld, const Interest& interest, double base,
                     Skipping skipping, double reach)
    : field_(*prepared.field),
      octree_(prepared.octree),
      base_(base),
      skipping_(skipping),
      rayInCells_(toCells(rayInWorld, field_)),
      candidates_(prepared, interest),
      cells_(rayInCells_, candidates_.region(), reach) {}

bool PieceWalk::findCandidate() {
    while (!cells_.isOver()) {
        const glm::ivec3 cell = cells_.currentCell();
        const std::optional<int> empty = skipping_ == Skipping::On ? emptyBoxShift(cell) : std::nullopt;
        if (!empty && !(field_.hasMissingSamples() && field_.touchesMissingSample(cell))) {
            return true;
        }
        cells_.leaveBox(empty.value_or(0));
        hasSkipped_ = true;
    }
    return false;
}

std::optional<int> PieceWalk::emptyBoxShift(glm::ivec3 cell) const {
    for (int level = octree_.levelCount() - 1; level >= 0; --level) {
        const int shift = octree_.nodeShift(level);
        if (!candidates_.areIn(level, cell >> shift)) {
            return shift;
        }
        if (field_.volume().pastSlices() == PastSlices::Continue) {
            const Interval wanted = candidates_.heightsIn(level, cell >> shift);
            if (const Interval ray = cells_.heightsInBox(shift); ray.low > wanted.high || ray.high < wanted.low) {
                return shift;
            }
        }
    }
    const std::uint64_t units = candidates_.unitsOf(cell >> octree_.nodeShift(0));
    const bool isCandidate = (units >> MinMaxOctree::bitOfUnit(cell >> octree_.unitShift()) & 1U) != 0;
    return isCandidate ? std::nullopt : std::optional(octree_.unitShift());
}

}  // namespace isocast
