#include "core/dataset.h"

#include <cmath>

#include "core/interval.h"

namespace isocast {

Statistics Dataset::statistics() const {
    if (!points) {
        return volume->statistics();
    }
    Interval range;
    double sum = 0;
    for (const ScatteredPoint& point : points->points) {
        range.include(point.value);
        sum += point.value;
    }
    return {range.low, range.high, sum / static_cast<double>(points->points.size())};
}

const TriangleMesh* Dataset::mesh() const {
    const auto* from = std::get_if<origin::Mesh>(&origin);
    return from != nullptr ? from->triangles.get() : nullptr;
}

std::string Units::lengthSymbol() const {
    return isAnatomical ? "mm" : length == "um" ? "µm" : length == "angstrom" ? "Å" : length;
}

std::optional<std::int64_t> Figure::wholeValue() const {
    constexpr double largestExactInteger = 0x1p53;
    const bool isWhole = std::abs(value) < largestExactInteger && value == std::floor(value);
    return isWhole ? std::optional(static_cast<std::int64_t>(value)) : std::nullopt;
}

}  // namespace isocast
