#pragma once

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"
#include "io/slices/slice.h"

namespace isocast {

/// The picture laid twice along z. Throws Error or Cancelled.
[[nodiscard]] Contents readPicture(const Slice& picture, const Input& input, int frame, Progress& progress);

}  // namespace isocast
