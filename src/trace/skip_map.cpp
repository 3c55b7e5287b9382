#include "trace/skip_map.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "core/memory.h"
#include "core/parallel.h"
#include "core/vectorised.h"
#include "trace/candidates.h"

namespace isocast {
namespace {

/// The least box that holds a brick's marked units.
GridBox boxOfUnits(std::uint64_t units) {
    // The bits of the units with x = 0, with y = 0 and with z = 0. The next layer along those axes is 1, 4 and 16
    // bits higher: see MinMaxOctree::bitOfUnit.
    constexpr std::array<std::uint64_t, 3> firstLayers{0x1111111111111111U, 0x000F000F000F000FU, 0xFFFFU};
    GridBox box;
    for (int axis = 0; axis < 3; ++axis) {
        const int bitsPerLayer = 1 << (MinMaxOctree::brickShift * axis);
        unsigned layers = 0;  // Bit i is set if layer i has a marked unit.
        for (int layer = 0; layer < MinMaxOctree::brickSide; ++layer) {
            layers |= unsigned{(units & firstLayers[axis] << (layer * bitsPerLayer)) != 0} << layer;
        }
        box.first[axis] = std::countr_zero(layers);
        box.size[axis] = static_cast<int>(std::bit_width(layers)) - box.first[axis];
    }
    return box;
}

/// Visits the wanted chunks below a node.
template <typename Filter, typename Visitor>
void descend(const MinMaxOctree& octree, int level, glm::ivec3 node, const Filter& isWanted, const Visitor& visit) {
    if (!isInGrid(node, octree.nodeCount(level)) || !isWanted(level, node)) {
        return;
    }
    if (level == octree.chunkLevel()) {
        visit(node);
        return;
    }
    forEachPoint(glm::ivec3(2),
                 [&](glm::ivec3 child) { descend(octree, level - 1, 2 * node + child, isWanted, visit); });
}

/// One row of a sweep. `ahead` are the three rows ahead of it, and `step` leads to the next brick along x.
ISOCAST_VECTORISED void limitRow(std::uint8_t* __restrict out, const std::uint8_t* runs,
                                 std::array<const std::uint8_t*, 3> ahead, int step, int count) {
    const auto [y, z, yz] = ahead;
    for (int x = 0; x < count; ++x) {
        const std::uint8_t least =
            std::min(std::min(std::min(y[x], z[x]), yz[x]), std::min(std::min(y[x + step], z[x + step]), yz[x + step]));
        out[x] = std::min(runs[x], static_cast<std::uint8_t>(least + 1));
    }
}

}  // namespace

SkipMap::SkipMap(const PreparedField& prepared) : prepared_(prepared), size_(prepared.octree.nodeCount(0)) {
    requireMemory(pointCount(size_ + 2) * (sizeof(Brick) + runs_.size() + octants_.size()), "The map of empty space");
    bricks_.resize(pointCount(size_));
    runs_.fill(std::vector<std::uint8_t>(pointCount(size_ + 2), maxClearance));
    octants_.fill(runs_[0]);
}

void SkipMap::mark(const Interest& interest, Skipping skipping) {
    const MinMaxOctree& octree = prepared_.octree;
    for (const Occupied& box : occupied_) {
        bricks_[linearIndex(box.firstCell() >> octree.nodeShift(0), size_)] = {};
    }
    for (std::vector<std::uint8_t>& runs : runs_) {
        std::ranges::fill(runs, maxClearance);
    }

    const Candidates candidates(prepared_, skipping == Skipping::On ? interest : Interest{{allValues}});
    const int top = std::max(octree.levelCount() - 3, octree.chunkLevel());
    std::vector<std::vector<Occupied>> found(pointCount(octree.nodeCount(top)));
    parallelFor(found.size(), [&](std::size_t part) {
        const auto occupy = [&](glm::ivec3 brick, std::uint64_t units) {
            bricks_[linearIndex(brick, size_)].candidates = units;
            runs_[0][linearIndex(brick + 1, size_ + 2)] = runs_[1][linearIndex(brick + 1, size_ + 2)] = 0;
            const GridBox box = boxOfUnits(units);
            const glm::ivec3 first = MinMaxOctree::brickSide * brick + box.first;
            Occupied cells{first << octree.unitShift(), (first + box.size) << octree.unitShift()};
            const Interval heights = candidates.heightsIn(0, brick);
            cells.low.z = std::clamp(static_cast<float>(heights.low), cells.low.z, cells.high.z - 0.01F);
            cells.high.z = std::clamp(static_cast<float>(heights.high), cells.low.z, cells.high.z);
            found[part].push_back(cells);
        };
        descend(
            octree, top, gridPoint(part, octree.nodeCount(top)),
            [&](int level, glm::ivec3 node) { return candidates.areIn(level, node); },
            [&](glm::ivec3 chunk) { candidates.forEachBrickOf(chunk, occupy); });
    });
    occupied_.clear();
    for (const std::vector<Occupied>& boxes : found) {
        occupied_.insert(occupied_.end(), boxes.begin(), boxes.end());
    }
    measureClearances();
}

void SkipMap::measureRuns() {
    parallelFor(size_.z, [&](std::size_t z) {
        for (int y = 0; y < size_.y; ++y) {
            std::uint8_t* rising = &runs_[0][linearIndex({1, y + 1, z + 1}, size_ + 2)];
            std::uint8_t* falling = &runs_[1][linearIndex({1, y + 1, z + 1}, size_ + 2)];
            if (std::memchr(rising, 0, size_.x) == nullptr) {
                continue;
            }
            int ahead = maxClearance;
            int behind = maxClearance;
            for (int x = 0, back = size_.x - 1; back >= 0; ++x, --back) {
                ahead = std::min<int>(ahead + 1, rising[back]);
                behind = std::min<int>(behind + 1, falling[x]);
                rising[back] = static_cast<std::uint8_t>(ahead);
                falling[x] = static_cast<std::uint8_t>(behind);
            }
        }
    });
}

/// An empty cube is its first row, and the cubes that are one smaller at the six neighbours in the rows ahead. So the
/// sweep runs against the octant's direction.
void SkipMap::measureToward(int octant) {
    // Bit i of the octant's number is set if its rays fall along axis i.
    const glm::ivec3 falls = (glm::ivec3(octant) >> glm::ivec3(0, 1, 2)) & 1;
    const glm::ivec3 ahead = 1 - 2 * falls;
    std::uint8_t* clearances = octants_[octant].data();
    forEachPoint({1, size_.y, size_.z}, [&](glm::ivec3 order) {
        const glm::ivec3 first = (1 - falls) * (size_ - 1) - ahead * order;
        const auto row = [&](int y, int z) { return linearIndex({1, first.y + 1 + y, first.z + 1 + z}, size_ + 2); };
        limitRow(clearances + row(0, 0), &runs_[falls.x][row(0, 0)],
                 {clearances + row(ahead.y, 0), clearances + row(0, ahead.z), clearances + row(ahead.y, ahead.z)},
                 ahead.x, size_.x);
    });
}

void SkipMap::measureClearances() {
    measureRuns();
    parallelFor(octants_.size(), [&](std::size_t octant) { measureToward(static_cast<int>(octant)); });
    parallelFor(size_.z, [&](std::size_t z) {
        std::vector<std::uint32_t> packed(size_.x);
        for (int y = 0; y < size_.y; ++y) {
            const std::size_t row = linearIndex({1, y + 1, z + 1}, size_ + 2);
            std::ranges::fill(packed, 0);
            for (std::size_t octant = 0; octant < octants_.size(); ++octant) {
                std::transform(
                    packed.begin(), packed.end(), &octants_[octant][row], packed.begin(),
                    [octant](std::uint32_t all, std::uint32_t one) { return all | one << clearanceBits * octant; });
            }
            Brick* brick = &bricks_[linearIndex({0, y, z}, size_)];
            for (const std::uint32_t clearances : packed) {
                brick++->clearances = clearances;
            }
        }
    });
}

}  // namespace isocast
