#include "trace/octree.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include <glm/common.hpp>

#include "core/memory.h"
#include "core/parallel.h"
#include "core/vectorised.h"

namespace isocast {
namespace {

/// Cells bounded in one go: long rows, and few enough for the cache.
constexpr glm::ivec3 batchSize(32, 16, 8);
constexpr int brickSide = MinMaxOctree::brickSide;
constexpr double finestSteps = 255;

using BrickValues = std::array<double, 64>;

glm::ivec3 divideUp(glm::ivec3 size, glm::ivec3 part) {
    return (size + part - 1) / part;
}

/// Merges the bounds of cells into those of units, and pads them with empty units to whole bricks.
CellBounds gatherUnits(CellBounds cells, int unitShift) {
    const glm::ivec3 size = cells.low.size();
    const glm::ivec3 whole = brickSide * divideUp(size, glm::ivec3(brickSide << unitShift));
    if (unitShift == 0 && whole == size) {
        return cells;
    }
    CellBounds units = CellBounds::empty(whole);
    forEachPoint({1, size.y, size.z}, [&](glm::ivec3 row) {
        double* low = &units.low[row >> unitShift];
        double* high = &units.high[row >> unitShift];
        const double* lows = &cells.low[row];
        const double* highs = &cells.high[row];
        for (int x = 0; x < size.x; ++x) {
            low[x >> unitShift] = std::min(low[x >> unitShift], lows[x]);
            high[x >> unitShift] = std::max(high[x >> unitShift], highs[x]);
        }
    });
    return units;
}

BrickValues brickOf(const Block& units, glm::ivec3 brick) {
    BrickValues values;
    forEachPoint({1, brickSide, brickSide}, [&](glm::ivec3 row) {
        std::memcpy(&values[MinMaxOctree::bitOfUnit(row)], &units[brickSide * brick + row], brickSide * sizeof(double));
    });
    return values;
}

/// Fills in a brick, and returns its range.
ISOCAST_VECTORISED BasicInterval<float> quantise(const BrickValues& low, const BrickValues& high,
                                                 Normalisation normalise, MinMaxOctree::Brick& __restrict brick) {
    constexpr std::size_t lanes = 8;
    std::array<double, lanes> least{};
    std::array<double, lanes> greatest{};
    least.fill(Interval().low);
    greatest.fill(Interval().high);
    for (std::size_t run = 0; run < low.size(); run += lanes) {
#pragma GCC unroll 1  // Unrolled, it would not be vectorised.
        for (std::size_t i = 0; i < lanes; ++i) {
            least[i] = low[run + i] < least[i] ? low[run + i] : least[i];
            greatest[i] = high[run + i] > greatest[i] ? high[run + i] : greatest[i];
        }
    }
    const Interval whole{normalise(std::ranges::min(least)), normalise(std::ranges::max(greatest))};
    if (whole.isEmpty()) {
        return {};
    }
    // Beside a huge outlier, ordinary values are too small for a float, and would all be bounded by zero.
    constexpr double smallest = 0x1p-100;
    const double magnitude = std::max(std::abs(whole.low), std::abs(whole.high));
    const double margin = magnitude > 0 ? std::max(roundingMargin(magnitude), smallest) : 0;
    const BasicInterval<float> range{static_cast<float>(whole.low - margin), static_cast<float>(whole.high + margin)};
    const double stepsPerUnit = range.low < range.high ? finestSteps / (double{range.high} - range.low) : 1;
    const auto steps = [&](double distance) {
        const double count = (distance - margin) * stepsPerUnit;
        const double positive = count > 0 ? count : 0;
        return static_cast<int>(positive < finestSteps ? positive : finestSteps);
    };
    for (std::size_t unit = 0; unit < low.size(); ++unit) {
        brick.low[unit] = static_cast<std::uint8_t>(steps(normalise(low[unit]) - range.low));
        brick.high[unit] = static_cast<std::uint8_t>(255 - steps(range.high - normalise(high[unit])));
    }
    return range;
}

/// The units whose quantised bounds overlap [least, most].
ISOCAST_VECTORISED std::uint64_t unitsBetween(const MinMaxOctree::Brick& brick, std::uint8_t least, std::uint8_t most) {
    std::array<std::uint8_t, 64> meets{};
    for (std::size_t unit = 0; unit < meets.size(); ++unit) {
        const std::uint8_t low = brick.low[unit];
        const std::uint8_t high = brick.high[unit];
        meets[unit] = static_cast<std::uint8_t>(int{low <= most} & int{least <= high} & int{low <= high});
    }
    std::uint64_t units = 0;
    for (std::size_t run = 0; run < meets.size(); run += 8) {
        std::uint64_t bytes = 0;
        for (std::size_t i = 0; i < 8; ++i) {
            bytes |= std::uint64_t{meets[run + i]} << 8 * i;
        }
        // Multiplying by this moves the lowest bit of byte i to bit 56 + i, so the top byte has all eight.
        constexpr std::uint64_t gatherLowBits = 0x0102040810204080U;
        units |= bytes * gatherLowBits >> 56U << run;
    }
    return units;
}

}  // namespace

MinMaxOctree::MinMaxOctree(const Field& field, Progress& progress, std::size_t mostFineCells)
    : normalisation_(field.normalisation()), unitShift_(pointCount(field.cellCount()) > mostFineCells ? 1 : 0) {
    const glm::ivec3 brickCount = divideUp(field.cellCount(), glm::ivec3(1 << nodeShift(0)));
    requireMemory(pointCount(brickCount) * (sizeof(Brick) + 2 * sizeof(Range)), "The octree");
    bricks_ = std::make_unique_for_overwrite<Brick[]>(pointCount(brickCount));  // NOLINT(modernize-avoid-c-arrays)
    levels_.push_back({brickCount, std::vector<Range>(pointCount(brickCount))});

    const glm::ivec3 batches = divideUp(field.cellCount(), batchSize);
    progress.begin("Bounding the cells", pointCount(batches));
    parallelFor(pointCount(batches), [&](std::size_t batch) {
        const glm::ivec3 first = gridPoint(batch, batches) * batchSize;
        boundBricks(field, {first, glm::min(batchSize, field.cellCount() - first)});
        progress.advance();
    });
    while (levels_.back().ranges.size() > 1) {
        addCoarserLevel();
    }
}

void MinMaxOctree::boundBricks(const Field& field, const GridBox& cells) {
    CellBounds bounds = field.bound(cells);
    if (field.hasMissingSamples()) {
        forEachPoint(cells.size, [&](glm::ivec3 cell) {
            if (field.touchesMissingSample(cells.first + cell)) {
                bounds.low[cell] = Interval().low;
                bounds.high[cell] = Interval().high;
            }
        });
    }
    const CellBounds units = gatherUnits(std::move(bounds), unitShift_);
    forEachPoint(units.low.size() / brickSide, [&](glm::ivec3 brick) {
        const std::size_t index = linearIndex((cells.first >> nodeShift(0)) + brick, levels_[0].size);
        levels_[0].ranges[index] =
            quantise(brickOf(units.low, brick), brickOf(units.high, brick), normalisation_, bricks_[index]);
    });
}

void MinMaxOctree::addCoarserLevel() {
    const Level& fine = levels_.back();
    Level coarse{divideUp(fine.size, glm::ivec3(2)), {}};
    coarse.ranges.resize(pointCount(coarse.size));
    forEachPoint(fine.size, [&](glm::ivec3 node) {
        coarse.ranges[linearIndex(node / 2, coarse.size)].include(fine.ranges[linearIndex(node, fine.size)]);
    });
    levels_.push_back(std::move(coarse));
}

bool MinMaxOctree::mayMeet(int level, glm::ivec3 node, Interval values) const {
    const Range range = levels_[level].ranges[linearIndex(node, levels_[level].size)];
    return range.low < normalisation_(values.high) && normalisation_(values.low) <= range.high;
}

std::uint64_t MinMaxOctree::unitsMeeting(glm::ivec3 brick, Interval values) const {
    if (!mayMeet(0, brick, values)) {
        return 0;
    }
    const std::size_t index = linearIndex(brick, levels_[0].size);
    const Range range = levels_[0].ranges[index];
    if (range.low == range.high) {
        return unitsBetween(bricks_[index], 0, 255);
    }
    const auto stepOf = [&](double value) {
        return std::ceil((normalisation_(value) - range.low) / (double{range.high} - range.low) * finestSteps);
    };
    const auto toByte = [](double step) { return static_cast<std::uint8_t>(std::clamp(step, 0.0, finestSteps)); };
    return unitsBetween(bricks_[index], toByte(stepOf(values.low)), toByte(stepOf(values.high) - 1));
}

}  // namespace isocast
