#pragma once

#include <cstddef>
#include <vector>

#include "core/interval.h"
#include "core/point_set.h"
#include "core/volume.h"

namespace isocast {

/// How often values occur, in bins of one width.
struct Histogram {
    Interval range{0, 1};  ///< From the start of the first bin to the end of the last.
    std::vector<std::size_t> counts;

    [[nodiscard]] double binWidth() const { return (range.high - range.low) / static_cast<double>(counts.size()); }
    /// The nearest bin, for a value outside the range.
    [[nodiscard]] std::size_t binOf(double value) const;
    /// The middle of the fullest bin among those that hold these values.
    [[nodiscard]] double modeWithin(Interval values) const;
};

/// Of the valid samples or, past `mostSamples`, of a fixed random choice of them. For integer samples every bin covers
/// equally many levels, so that no comb appears.
[[nodiscard]] Histogram histogramOf(const Volume& volume, std::size_t mostSamples = 1 << 22);
/// In bins that are wider for fewer points.
[[nodiscard]] Histogram histogramOf(const PointSet& set);

}  // namespace isocast
