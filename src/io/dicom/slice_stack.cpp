#include "io/dicom/slice_stack.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>
#include <numeric>

#include <fmt/format.h>
#include <glm/common.hpp>
#include <glm/vector_relational.hpp>

#include "core/error.h"
#include "io/common/checks.h"
#include "io/dicom/passes.h"

namespace isocast::dicom {
namespace {

// Positions and directions are stored as rounded decimals, so each comparison has a tolerance.
constexpr double sameDirection = 1e-3;    // A fraction of a pixel's side.
constexpr double roundingOffset = 0.01;   // Voxels from the grid.
constexpr double largestDrift = 0.1;      // Pixels from the line of the stack.
constexpr double coarseRoundingMm = 0.1;  // Some scanners write positions with one decimal.

bool areAligned(const std::vector<Slice>& slices) {
    const auto agree = [](glm::dvec3 a, glm::dvec3 b) { return glm::distance(a, b) <= sameDirection * glm::length(a); };
    const Plane& first = slices.front().plane();
    return std::ranges::all_of(slices, [&](const Slice& slice) {
        return agree(first.across, slice.plane().across) && agree(first.down, slice.plane().down);
    });
}

/// A reformatted series often has one picture across the others that shows where they lie, unmarked as a scout.
std::optional<Slice> takeOutLocalizer(std::vector<Slice>& slices) {
    if (slices.size() < 4) {
        return std::nullopt;
    }
    const auto crosses = [](const Slice& a, const Slice& b) {
        return std::abs(glm::dot(a.plane().normal(), b.plane().normal())) < 0.5;
    };
    const Slice typical = crosses(slices[0], slices[1]) ? slices[2] : slices[0];
    const auto isAcross = [&](const Slice& slice) { return crosses(slice, typical); };
    if (std::ranges::count_if(slices, isAcross) != 1) {
        return std::nullopt;
    }
    const Slice localizer = *std::ranges::find_if(slices, isAcross);
    std::erase_if(slices, isAcross);
    return localizer;
}

std::vector<Slice> slicesOf(const Series& series) {
    std::vector<Slice> slices;
    for (const ImageFile& file : series) {
        for (std::size_t index = 0; index < file.planes.size(); ++index) {
            slices.push_back({&file, index});
        }
    }
    return slices;
}

/// Along the normal, from the least to the greatest.
std::vector<double> sortedGapsMm(const std::vector<Slice>& slices) {
    const glm::dvec3 normal = slices.front().plane().normal();
    std::vector<double> gaps;
    for (std::size_t z = 1; z < slices.size(); ++z) {
        gaps.push_back(glm::dot(slices[z].plane().position - slices[z - 1].plane().position, normal));
    }
    std::ranges::sort(gaps);
    return gaps;
}

/// As many slices as keep the detail of the closest ones, within a bound.
std::int64_t evenSliceCount(const std::vector<double>& gaps) {
    constexpr double mostGrowth = 4;
    // The mean of the gaps near the least undoes their rounding, so that stored slices stay on the grid.
    const auto endOfNarrow = std::ranges::upper_bound(gaps, 1.25 * gaps.front());
    const double narrow = std::reduce(gaps.begin(), endOfNarrow) / static_cast<double>(endOfNarrow - gaps.begin());
    const double extent = std::reduce(gaps.begin(), gaps.end());
    const double steps = std::min(std::round(extent / narrow), mostGrowth * static_cast<double>(gaps.size() + 1) - 1);
    const double median = gaps[(gaps.size() - 1) / 2];
    if (!std::isfinite(extent) || extent / steps > 2 * median) {
        throw Error(
            fmt::format("its slices, mostly {:.4g} mm apart, leave a gap of {:.4g} mm that is too wide to fill; "
                        "restore the missing ones, or put each part in its own folder",
                        median, gaps.back()));
    }
    return static_cast<std::int64_t>(steps) + 1;
}

bool areCoarselyRounded(const std::vector<Slice>& slices) {
    return std::ranges::all_of(slices, [](const Slice& slice) {
        const glm::dvec3 steps = slice.plane().position / coarseRoundingMm;
        return glm::distance(steps, glm::round(steps)) < 1e-3;
    });
}

/// Rounding moves each coordinate of a slice by up to half a step, and the line between the end slices as far.
bool areEvenButForRounding(const std::vector<Slice>& slices) {
    const glm::dvec3 first = slices.front().plane().position;
    const glm::dvec3 step = (slices.back().plane().position - first) / static_cast<double>(slices.size() - 1);
    for (std::size_t z = 0; z < slices.size(); ++z) {
        const glm::dvec3 offset = slices[z].plane().position - (first + static_cast<double>(z) * step);
        if (glm::any(glm::greaterThan(glm::abs(offset), glm::dvec3(1.001 * coarseRoundingMm)))) {
            return false;
        }
    }
    // Among closer slices, a missing one could pass for rounding.
    return glm::length(step) >= 5 * coarseRoundingMm;
}

/// The third step runs from the first slice towards the last, and so need not be along their normal.
void place(SliceStack& stack) {
    const Plane& first = stack.slices.front().plane();
    const std::vector<double> gaps = sortedGapsMm(stack.slices);
    const bool isRounded = areCoarselyRounded(stack.slices);
    const bool isEvenUnrounded = isRounded && areEvenButForRounding(stack.slices);
    stack.size = checkedVolumeSize(
        {first.size.x, first.size.y, isEvenUnrounded ? std::ssize(stack.slices) : evenSliceCount(gaps)});
    const glm::dvec3 step = (stack.slices.back().plane().position - first.position) / (stack.size.z - 1.0);
    stack.placement = {first.position, {first.across, first.down, step}};

    std::vector<double> levels;
    bool isEven = stack.size.z == std::ssize(stack.slices);
    double drift = 0;
    for (const Slice& slice : stack.slices) {
        const glm::dvec3 inVoxels = stack.placement.toVoxels(slice.plane().position);
        drift = std::max(drift, glm::length(glm::dvec2(inVoxels)));
        isEven = isEven && std::abs(inVoxels.z - static_cast<double>(levels.size())) <= roundingOffset;
        levels.push_back(inVoxels.z);
    }
    if (isEvenUnrounded) {
        if (!isEven || drift > roundingOffset) {
            stack.warnings.emplace_back(
                "The positions of the slices are rounded to 0.1 mm, and are taken to mean an even stack.");
        }
        return;
    }
    const double pixelMm = std::min(glm::length(first.across), glm::length(first.down));
    if (drift > std::max(largestDrift, isRounded ? std::numbers::sqrt3 * coarseRoundingMm / pixelMm : 0)) {
        throw Error(
            fmt::format("its slices lie up to {:.3g} pixels off one line; put each stack in its own folder", drift));
    }
    if (drift > roundingOffset) {
        stack.warnings.push_back(
            fmt::format("The slices are shown in line, up to {:.2f} pixel from their place.", drift));
    }
    if (!isEven) {
        stack.unevenLevels = std::move(levels);
        stack.warnings.push_back(
            fmt::format("The slices are from {:.4g} to {:.4g} mm apart, so some may be missing. The {} slices were "
                        "resampled to {} even ones.",
                        gaps.front(), gaps.back(), stack.slices.size(), stack.size.z));
    }
}

void requireOneGrid(const std::vector<Slice>& slices) {
    if (!areAligned(slices)) {
        throw Error("its slices are not parallel, or differ in pixel spacing; put each stack in its own folder");
    }
    for (const Slice& slice : slices) {
        if (slice.plane().size != slices.front().plane().size) {
            throw Error("its slices are not all of one size; put each stack in its own folder");
        }
    }
}

/// Those of one pass after another.
std::vector<std::vector<Slice>> framesOf(const std::vector<Slice>& slices, std::vector<std::string>& warnings) {
    const std::vector<Positions> passes = splitIntoPasses(groupByPosition(slices));
    if (passes.size() > 1) {
        warnings.push_back(fmt::format(
            "The series has {} overlapping passes that differ in their slice positions. They are separate frames, in "
            "the order of AcquisitionNumber.",
            passes.size()));
    }
    std::vector<std::vector<Slice>> frames;
    for (const Positions& pass : passes) {
        std::ranges::move(splitIntoFrames(pass, warnings), std::back_inserter(frames));
    }
    return frames;
}

}  // namespace

bool looksLikeVolume(const Series& series) {
    std::vector<Slice> slices = slicesOf(series);
    if (series.front().isScout || series.front().isCapture) {
        return false;
    }
    // Slices that cannot be read must not make another series seem the only volume.
    if (std::ranges::any_of(series, [](const ImageFile& file) { return file.planes.empty(); })) {
        return series.size() > 1 || series.front().pictureCount > 1;
    }
    takeOutLocalizer(slices);
    return areAligned(slices) && groupByPosition(slices).size() > 1;
}

SortedSeries sortIntoFrames(const Series& series) {
    for (const ImageFile& file : series) {
        if (!file.fault.empty()) {
            throw LoadError(file.path, file.fault);
        }
    }
    SortedSeries sorted;
    std::vector<Slice> slices = slicesOf(series);
    if (const std::optional<Slice> localizer = takeOutLocalizer(slices)) {
        sorted.warnings.push_back(fmt::format("One image across the others was passed over as a localizer: {}.",
                                              localizer->file->path.string()));
    }
    requireOneGrid(slices);
    sorted.frames = framesOf(slices, sorted.warnings);
    return sorted;
}

SliceStack stackSlices(const SortedSeries& series, int frame) {
    checkChoice("frame", frame, series.frames.size());
    SliceStack stack{.slices = series.frames[frame], .warnings = series.warnings};
    if (stack.slices.size() == 1) {
        throw Error("it is a single slice, not a volume; put the whole series in one folder");
    }
    place(stack);
    return stack;
}

}  // namespace isocast::dicom
