#pragma once

#include <optional>

#include "core/dataset.h"
#include "dataset/histogram.h"

namespace isocast {

inline constexpr double skinHounsfield = -500;
inline constexpr double boneHounsfield = 300;

/// Takes Hounsfield units to the data's own, if the data could be a CT scan. Many scans are stored shifted or scaled,
/// and do not say so: their two commonest values are then taken for air and soft tissue.
[[nodiscard]] std::optional<ValueScale> hounsfieldScale(const Dataset& dataset, const Histogram& histogram);

}  // namespace isocast
