#pragma once

#include <filesystem>

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

// MetaImage, the format of ITK's MetaIO library.
// Format gives the contract of these functions.

namespace isocast {

[[nodiscard]] bool isMetaImage(const std::filesystem::path& source);
[[nodiscard]] FrameReader openMetaImage(const Input& input, Progress& progress);

}  // namespace isocast
