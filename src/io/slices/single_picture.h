#pragma once

#include "core/dataset.h"
#include "core/progress.h"
#include "io/input.h"
#include "io/slices/slice.h"

namespace isocast {

/// The picture laid twice along z. Throws Error or Cancelled.
[[nodiscard]] Dataset readPicture(const Slice& picture, const Input& input, Progress& progress);

}  // namespace isocast
