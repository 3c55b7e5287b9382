#pragma once

#include <cstdint>

#include "trace/interest.h"
#include "trace/prepared_field.h"

namespace isocast {

/// Asks the octree which nodes and units are candidates: those in which the field may take a value of interest.
class Candidates {
public:
    /// The field must outlive it.
    Candidates(const PreparedField& prepared, const Interest& interest);

    [[nodiscard]] const RegionInCells& region() const { return region_; }
    [[nodiscard]] bool areIn(int level, glm::ivec3 node) const;
    /// One bit for each unit of a brick that has candidates, at its MinMaxOctree::bitOfUnit.
    [[nodiscard]] std::uint64_t unitsOf(glm::ivec3 brick) const;

    /// The range of z, in cells, in which a node has its values of interest. A height map needs this, because each of
    /// its cells reaches from below the terrain to above it. For any other field the range is infinite.
    [[nodiscard]] Interval heightsIn(int level, glm::ivec3 node) const;

private:
    [[nodiscard]] RegionInCells::Overlap overlapOf(int level, glm::ivec3 node) const;
    [[nodiscard]] bool hasBoundaryValues(int level, glm::ivec3 node) const;

    const Field& field_;
    const MinMaxOctree& octree_;
    ValueSet values_;
    Interval boundaryValues_;
    RegionInCells region_;
    bool isWholeVolume_;
    double slopeAlongZ_ = 0;  ///< Normalised and per cell, if it is the same everywhere, as in a height map. Else 0.
};

}  // namespace isocast
