#pragma once

#include <filesystem>

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

// A DICOM series, from a folder, a DICOMDIR or any one of its files. Format gives the contract of these functions.

namespace isocast {

/// Every folder counts.
[[nodiscard]] bool isDicom(const std::filesystem::path& source);
/// Also throws SeriesChoiceNeeded.
[[nodiscard]] FrameReader openDicom(const Input& input, Progress& progress);

}  // namespace isocast
