#pragma once

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

namespace isocast {

/// Opens a headerless file, plain or in gzip, by `input.raw` and the file's name.
/// Throws RawLayoutNeeded if those give no size or type, or ones that do not fit the file's length, and Error
/// instead if it is of a known format that has no reader.
[[nodiscard]] FrameReader openRaw(const Input& input, Progress& progress);

}  // namespace isocast
