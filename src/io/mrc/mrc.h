#pragma once

#include <filesystem>

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

// MRC2014, and the CCP4 and older MRC maps that share its header.
// Format gives the contract of these functions.

namespace isocast {

[[nodiscard]] bool isMrc(const std::filesystem::path& source);
[[nodiscard]] FrameReader openMrc(const Input& input, Progress& progress);

}  // namespace isocast
