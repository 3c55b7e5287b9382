#pragma once

#include "core/dataset.h"
#include "core/progress.h"
#include "io/input.h"

namespace isocast {

/// Loads an input, and makes a volume of what is not one yet. Throws as load() does.
[[nodiscard]] Dataset openDataset(const Input& input, Progress& progress);

}  // namespace isocast
