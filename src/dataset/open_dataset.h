#pragma once

#include "core/dataset.h"
#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

namespace isocast {

/// One frame of an input. A Source is faster for several. Throws LoadError, which names the file and the cause, or
/// Cancelled.
[[nodiscard]] Dataset openDataset(const Input& input, Progress& progress);

/// Makes a volume of what a reader found, and applies the input's options to it. Throws as openDataset() does.
[[nodiscard]] Dataset makeDataset(Contents contents, const Input& input, Progress& progress);

}  // namespace isocast
