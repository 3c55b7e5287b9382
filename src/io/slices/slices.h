#pragma once

// Volumes that are stored as pictures. x is the column, y the row from the top, and z the slice.

#include <filesystem>

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

namespace isocast {

/// The pages of one TIFF. Several images in it are series, and one of a single page is a picture.
[[nodiscard]] FrameReader openTiffStack(const Input& input, Progress& progress);

/// Whether it is a folder of pictures, with no DICOM in it.
[[nodiscard]] bool isSliceFolder(const std::filesystem::path& source);
/// Numbered TIFF or PNG files, each one slice.
[[nodiscard]] FrameReader openSliceFolder(const Input& input, Progress& progress);

/// One PNG, laid twice along z.
[[nodiscard]] Contents readSinglePicture(const Input& input, Progress& progress);

}  // namespace isocast
