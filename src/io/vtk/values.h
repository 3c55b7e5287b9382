#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/progress.h"
#include "core/sample_type.h"
#include "io/common/text_header.h"

namespace isocast::vtk {

/// The type that a lower-case name such as "unsigned_short" stands for, if its values can be samples.
[[nodiscard]] std::optional<SampleType> sampleTypeOf(std::string_view typeName);

/// Passes over the `count` values of an array. Throws Error unless they are all there, or Cancelled.
void skipValues(HeaderLines& lines, bool isBinary, std::string_view typeName, std::uint64_t count, Progress& progress);

}  // namespace isocast::vtk
