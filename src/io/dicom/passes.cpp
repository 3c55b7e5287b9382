#include "io/dicom/passes.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

namespace isocast::dicom {
namespace {

/// The slices of one AcquisitionNumber.
struct Acquisition {
    std::vector<Slice> slices;
    std::set<std::size_t> levels;  ///< The indices of its positions among those of the series.
};

using Pass = std::vector<const Acquisition*>;

std::map<int, Acquisition> acquisitionsOf(const Positions& positions) {
    std::map<int, Acquisition> acquisitions;
    for (std::size_t level = 0; level < positions.size(); ++level) {
        for (const Slice& slice : positions[level]) {
            Acquisition& acquisition = acquisitions[slice.plane().acquisition];
            acquisition.slices.push_back(slice);
            acquisition.levels.insert(level);
        }
    }
    return acquisitions;
}

/// The slabs of one volume may cross by a slice where they meet, or repeat a few positions there.
bool overlap(const Acquisition& a, const Acquisition& b) {
    const std::size_t lowest = std::max(*a.levels.begin(), *b.levels.begin());
    const std::size_t highest = std::min(*a.levels.rbegin(), *b.levels.rbegin());
    if (highest <= lowest) {
        return false;
    }
    const auto within = [&](const Acquisition& acquisition) {
        return std::vector<std::size_t>(acquisition.levels.lower_bound(lowest),
                                        acquisition.levels.upper_bound(highest));
    };
    const std::vector<std::size_t> ofA = within(a);
    const std::vector<std::size_t> ofB = within(b);
    return ofA == ofB ? 2 * ofA.size() > std::min(a.levels.size(), b.levels.size()) : ofA.size() + ofB.size() > 2;
}

/// Whether at most one position lies between them, which may be that of a shifted pass.
bool adjoin(const Acquisition& a, const Acquisition& b) {
    return *a.levels.begin() <= *b.levels.rbegin() + 2 && *b.levels.begin() <= *a.levels.rbegin() + 2;
}

/// An acquisition joins the pass of the one before it if it can, and else the first that it continues.
std::vector<Pass> gatherPasses(const std::map<int, Acquisition>& acquisitions) {
    std::vector<Pass> passes(1);
    std::size_t current = 0;
    for (const auto& numbered : acquisitions) {
        const Acquisition& next = numbered.second;
        const auto hasRoom = [&](const Pass& pass) {
            return next.levels.size() == 1 ||
                   std::ranges::none_of(pass, [&](const Acquisition* earlier) { return overlap(*earlier, next); });
        };
        const auto continues = [&](const Pass& pass) {
            return hasRoom(pass) &&
                   std::ranges::any_of(pass, [&](const Acquisition* earlier) { return adjoin(*earlier, next); });
        };
        if (!hasRoom(passes[current])) {
            current = std::ranges::find_if(passes, continues) - passes.begin();
            passes.resize(std::max(passes.size(), current + 1));
        }
        passes[current].push_back(&next);
    }
    return passes;
}

/// MR acquires the odd and the even slices of a volume separately, to avoid cross-talk. Together those lie evenly,
/// and no closer than their stated spacing.
bool interleaveIntoOneStack(const Positions& positions) {
    constexpr double tolerance = 0.1;
    const Plane& first = positions.front().front().plane();
    std::vector<double> gaps;
    for (std::size_t level = 1; level < positions.size(); ++level) {
        gaps.push_back(glm::dot(
            positions[level].front().plane().position - positions[level - 1].front().plane().position, first.normal()));
    }
    const auto [least, greatest] = std::ranges::minmax(gaps);
    return first.statedSpacing > 0 && least >= (1 - tolerance) * std::max(first.statedSpacing, greatest);
}

}  // namespace

std::vector<Positions> splitIntoPasses(const Positions& positions) {
    const std::map<int, Acquisition> acquisitions = acquisitionsOf(positions);
    const std::vector<Pass> passes = gatherPasses(acquisitions);
    const bool isEquallyDeep = std::ranges::all_of(
        positions, [&](const std::vector<Slice>& slices) { return slices.size() == positions.front().size(); });
    if (passes.size() == 1 || (isEquallyDeep && interleaveIntoOneStack(positions))) {
        return {positions};
    }
    std::vector<Positions> split;
    for (const Pass& pass : passes) {
        std::vector<Slice> slices;
        for (const Acquisition* acquisition : pass) {
            std::ranges::copy(acquisition->slices, std::back_inserter(slices));
        }
        split.push_back(groupByPosition(std::move(slices)));
    }
    const bool repeatTheSamePositions =
        std::ranges::all_of(split, [&](const Positions& pass) { return pass.size() == positions.size(); });
    return repeatTheSamePositions ? std::vector<Positions>(1, positions) : split;
}

}  // namespace isocast::dicom
