#include "core/dataset.h"

#include "core/interval.h"
#include "core/point_set.h"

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

std::string Dataset::lengthSymbol() const {
    return anatomical ? "mm" : lengthUnit == "um" ? "µm" : lengthUnit == "angstrom" ? "Å" : lengthUnit;
}

}  // namespace isocast
