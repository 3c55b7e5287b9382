#pragma once

#include <filesystem>

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

// NumPy's .npy, versions 1 to 3.
// Format gives the contract of these functions.

namespace isocast {

[[nodiscard]] bool isNpy(const std::filesystem::path& source);
[[nodiscard]] FrameReader openNpy(const Input& input, Progress& progress);

}  // namespace isocast
