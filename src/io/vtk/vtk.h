#pragma once

#include <filesystem>

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

// The STRUCTURED_POINTS dataset of VTK's legacy format.
// Format gives the contract of these functions.

namespace isocast {

[[nodiscard]] bool isVtk(const std::filesystem::path& source);
[[nodiscard]] FrameReader openVtk(const Input& input, Progress& progress);

}  // namespace isocast
