#pragma once

#include <filesystem>

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

// NRRD, as defined at https://teem.sourceforge.net/nrrd/format.html. Format gives the contract of these functions.

namespace isocast {

[[nodiscard]] bool isNrrd(const std::filesystem::path& source);
[[nodiscard]] FrameReader openNrrd(const Input& input, Progress& progress);

}  // namespace isocast
