#pragma once

#include <filesystem>

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

// NIfTI-1 and NIfTI-2, as one file or a pair, plain or in gzip. Format gives the contract of these functions.

namespace isocast {

/// Either file of a pair counts.
[[nodiscard]] bool isNifti(const std::filesystem::path& source);
[[nodiscard]] FrameReader openNifti(const Input& input, Progress& progress);

}  // namespace isocast
