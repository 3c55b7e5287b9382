#include "io/dicom/frames.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include <fmt/format.h>

#include "core/error.h"

namespace isocast::dicom {
namespace {

using Frames = std::vector<std::vector<Slice>>;

/// All that says which of the slices at one position comes first.
auto orderOf(const Slice& slice) {
    return std::tie(slice.plane().label, slice.plane().sequence, slice.file->instanceNumber, slice.index);
}

void orderAndDropCopies(std::vector<Slice>& slices) {
    const auto identity = [](const Slice& slice) {
        return std::tuple_cat(orderOf(slice), std::tie(slice.file->instanceUid));
    };
    std::ranges::sort(slices, {}, identity);
    const auto copies = std::ranges::unique(slices, [&](const Slice& a, const Slice& b) {
        return !a.file->instanceUid.empty() && identity(a) == identity(b);
    });
    slices.erase(copies.begin(), copies.end());
}

/// Frame n takes the nth slice of each position.
Frames framesByRank(const Positions& positions, std::size_t count) {
    Frames frames(count);
    for (const std::vector<Slice>& slices : positions) {
        for (std::size_t frame = 0; frame < count; ++frame) {
            frames[frame].push_back(slices[frame]);
        }
    }
    return frames;
}

template <typename Key>
bool agreeByRank(const Positions& positions, const Key& key) {
    return std::ranges::all_of(positions, [&](const std::vector<Slice>& slices) {
        return std::ranges::equal(slices, positions.front(), {}, key, key);
    });
}

/// Clocks and instance numbers may run in another order at each position. Sorts by `key` if they would mix its
/// values in a frame and it does not, and else keeps the order of acquisition.
template <typename Key>
void alignRanks(Positions& positions, const Key& key) {
    if (agreeByRank(positions, key)) {
        return;
    }
    Positions sorted = positions;
    for (std::vector<Slice>& slices : sorted) {
        std::ranges::sort(slices, {}, [&](const Slice& slice) {
            return std::tuple(slice.plane().label, key(slice), orderOf(slice));
        });
    }
    if (agreeByRank(sorted, key)) {
        positions = std::move(sorted);
    }
}

/// With one trigger time and contrast at each rank, where that can be. All positions have the same number of slices.
Positions aligned(Positions positions) {
    alignRanks(positions, [](const Slice& slice) { return slice.plane().triggerTime; });
    alignRanks(positions, [](const Slice& slice) { return slice.plane().contrast; });
    return positions;
}

Frames framesByLabel(const Positions& positions) {
    std::map<FrameLabel, std::vector<Slice>> labelled;
    for (const std::vector<Slice>& slices : positions) {
        for (const Slice& slice : slices) {
            labelled[slice.plane().label].push_back(slice);
        }
    }
    Frames frames;
    for (auto& [label, slices] : labelled) {
        frames.push_back(std::move(slices));
    }
    return frames;
}

bool repeatsALabel(const std::vector<Slice>& slices) {
    return std::ranges::adjacent_find(slices, {}, [](const Slice& slice) { return slice.plane().label; }) !=
           slices.end();
}

bool hasNoOrder(const std::vector<Slice>& slices) {
    return std::ranges::adjacent_find(slices, {}, orderOf) != slices.end();
}

/// Whether the frames are stacks of equal height that lie less than a slice apart, as after a patient has moved.
bool areShiftedCopies(const Frames& frames) {
    const glm::dvec3 normal = frames.front().front().plane().normal();
    const auto heightOf = [&](const Slice& slice) { return glm::dot(slice.plane().position, normal); };
    const std::vector<Slice>& first = frames.front();
    return frames.size() > 1 && first.size() > 1 && std::ranges::all_of(frames, [&](const std::vector<Slice>& frame) {
               return frame.size() == first.size() &&
                      std::abs(heightOf(frame[0]) - heightOf(first[0])) < heightOf(first[1]) - heightOf(first[0]);
           });
}

}  // namespace

Positions groupByPosition(std::vector<Slice> slices) {
    const Plane first = slices.front().plane();
    // Positions are stored as rounded decimals.
    const double samePositionMm = 0.01 * glm::length(first.across);
    const auto height = [normal = first.normal()](const Slice& slice) {
        return glm::dot(slice.plane().position, normal);
    };
    std::ranges::sort(slices, {}, height);

    Positions positions;
    for (const Slice& slice : slices) {
        if (positions.empty() || height(slice) - height(positions.back().front()) > samePositionMm) {
            positions.emplace_back();
        }
        positions.back().push_back(slice);
    }
    std::ranges::for_each(positions, orderAndDropCopies);
    return positions;
}

Frames splitIntoFrames(const Positions& positions, std::vector<std::string>& warnings) {
    const auto count = [](const std::vector<Slice>& slices) { return slices.size(); };
    const auto& fewest = *std::ranges::min_element(positions, {}, count);
    const auto& most = *std::ranges::max_element(positions, {}, count);
    Frames labelled = framesByLabel(positions);

    // Labels keep frames apart even where slices are missing, unless they are a mere count of the slices.
    const bool labelsNameFrames = std::ranges::none_of(positions, repeatsALabel) &&
                                  (labelled.size() == most.size() || (most.size() > 1 && fewest.size() != most.size()));
    if (std::ranges::none_of(positions, repeatsALabel) && areShiftedCopies(labelled)) {
        return labelled;
    }
    if (labelsNameFrames) {
        if (fewest.size() != labelled.size()) {
            warnings.emplace_back("Some time points or echoes lack slices that others have.");
        }
        return labelled;
    }
    if (fewest.size() == most.size()) {
        if (labelled.size() > most.size()) {
            warnings.emplace_back("The slices of one frame differ in time point, echo time or kind of image.");
        }
        if (std::ranges::any_of(positions, hasNoOrder)) {
            warnings.emplace_back("Nothing orders the images that share a position, so the frames may be mixed.");
        }
        return framesByRank(aligned(positions), most.size());
    }
    const auto repeated = std::ranges::count_if(positions, [](const auto& slices) { return slices.size() > 1; });
    if (labelled.size() == 1 && 2 * repeated < std::ssize(positions)) {
        warnings.push_back(
            fmt::format("Slices that repeat the position of an earlier one were passed over, such as {}.",
                        most.back().file->path.string()));
        return framesByRank(positions, 1);
    }
    throw Error(
        fmt::format("its slice positions differ in their number of images ({} and {}); restore the missing "
                    "ones, or remove the incomplete time point",
                    fewest.size(), most.size()));
}

}  // namespace isocast::dicom
