#include "dataset/histogram.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <span>

namespace isocast {
namespace {

constexpr std::size_t mostBins = 2048;

Histogram evenBins(double low, double high, std::size_t count) {
    if (low == high) {
        const double margin = std::max(std::abs(low), 1.0) / 2;
        return {{low - margin, low + margin}, std::vector<std::size_t>(9)};
    }
    return {{low, high}, std::vector<std::size_t>(count)};
}

Histogram emptyBins(const Volume& volume) {
    const double low = volume.statistics().min;
    const double high = volume.statistics().max;
    if (const SampleType type = volume.samples().type();
        low == high || type == SampleType::Float32 || type == SampleType::Float64) {
        return evenBins(low, high, mostBins);
    }
    const double step = std::abs(volume.scale().slope);
    const double levels = std::round((high - low) / step) + 1;
    const double levelsPerBin = std::ceil(levels / mostBins);
    const double bins = std::ceil(levels / levelsPerBin);
    return {{low - step / 2, low - step / 2 + bins * levelsPerBin * step},
            std::vector<std::size_t>(static_cast<std::size_t>(bins))};
}

}  // namespace

std::size_t Histogram::binOf(double value) const {
    const double bin = (value - range.low) / binWidth();
    return bin > 0 ? static_cast<std::size_t>(std::min(bin, static_cast<double>(counts.size() - 1))) : 0;
}

double Histogram::modeWithin(Interval values) const {
    const std::span bins = std::span(counts).first(binOf(values.high) + 1);
    const auto fullest = std::ranges::max_element(bins.subspan(binOf(values.low)));
    return range.low + (static_cast<double>(fullest - bins.begin()) + 0.5) * binWidth();
}

Histogram histogramOf(const Volume& volume, std::size_t mostSamples) {
    Histogram histogram = emptyBins(volume);
    const glm::ivec3 size = volume.size();
    // Whole rows are read, as they lie together in memory.
    const glm::ivec3 rows(1, size.y, size.z);
    const std::size_t rowsToRead = std::clamp<std::size_t>(mostSamples / size.x, 1, pointCount(rows));
    std::mt19937_64 random(1);  // A file always gives the same histogram.
    std::vector<double> values(size.x);
    for (std::size_t row = 0; row < rowsToRead; ++row) {
        const glm::ivec3 first = gridPoint(rowsToRead == pointCount(rows) ? row : random() % pointCount(rows), rows);
        volume.read({first, {size.x, 1, 1}}, values);
        for (int x = 0; x < size.x; ++x) {
            if (!volume.isMissing({x, first.y, first.z})) {
                ++histogram.counts[histogram.binOf(values[x])];
            }
        }
    }
    return histogram;
}

Histogram histogramOf(const PointSet& set) {
    const auto [low, high] = std::ranges::minmax(set.points, {}, &ScatteredPoint::value);
    const auto bins = static_cast<std::size_t>(2 * std::sqrt(set.points.size()));
    Histogram histogram = evenBins(low.value, high.value, std::min(bins, mostBins));
    for (const ScatteredPoint& point : set.points) {
        ++histogram.counts[histogram.binOf(point.value)];
    }
    return histogram;
}

}  // namespace isocast
