#pragma once

#include <memory>

#include "core/dataset.h"
#include "core/progress.h"
#include "kernels/block.h"

namespace isocast::fairing {

/// The faired derivatives at every sample. Each is kept as its float32 excess over a plain difference of samples, so
/// that a linear field stays exact and a constant region's pages are never written.
class FairedTaps {
public:
    /// Throws Error if they do not fit in memory, or Cancelled.
    FairedTaps(const Dataset& dataset, int iterations, Progress& progress);

    /// As a TapReader, with two taps a point.
    [[nodiscard]] Block read(const GridBox& samples) const;

private:
    std::shared_ptr<const Volume> volume_;
    glm::ivec3 size_;  ///< A picture's slices share their excesses.
    int perVertex_;
    double scale_;  ///< Keeps any range of values within float32's.
    SampleArray storage_;
    std::span<float> excesses_;
};

}  // namespace isocast::fairing
