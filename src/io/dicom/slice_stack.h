#pragma once

#include <string>
#include <vector>

#include "core/placement.h"
#include "io/dicom/frames.h"

namespace isocast::dicom {

/// The slices of a series, by frame. They point into the series.
struct SortedSeries {
    std::vector<std::vector<Slice>> frames;
    std::vector<std::string> warnings;
};

/// One frame of a series, and the even grid that it is to fill.
struct SliceStack {
    std::vector<Slice> slices;  ///< Ascending along their normal.
    glm::ivec3 size{0};
    Placement placement;  ///< Sheared if the gantry was tilted.
    /// The z of each slice in the grid, if they have to be resampled. Empty if they are the grid's own.
    std::vector<double> unevenLevels;
    std::vector<std::string> warnings;
};

/// Whether a series is meant as a volume, be it one that the functions below refuse. Scouts and lone pictures are not.
[[nodiscard]] bool looksLikeVolume(const Series& series);

/// Orders slices by their positions alone. Those that share a position belong to successive frames.
/// Throws Error unless they are parallel and of one size.
[[nodiscard]] SortedSeries sortIntoFrames(const Series& series);

/// Spaces the slices of one frame by their positions. Throws Error unless they lie along one line.
[[nodiscard]] SliceStack stackSlices(const SortedSeries& series, int frame);

}  // namespace isocast::dicom
