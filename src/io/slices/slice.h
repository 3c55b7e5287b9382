#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <vector>

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"
#include "io/slices/png_file.h"
#include "io/tiff/stack_description.h"

namespace isocast {

/// A PNG, or one page of a TIFF.
struct Slice {
    PictureShape shape;
    TiffTags tags;
    Palette palette;  ///< A PNG's.
    Calibration calibration;
    /// Decodes one channel.
    std::function<void(int, std::span<std::byte>)> read;
};

/// A file of one picture, without its calibration. `progress` must outlive it. Throws LoadError or Cancelled.
[[nodiscard]] Slice openSlice(const std::filesystem::path& file, PaletteUse paletteUse, const Progress& progress);

/// Whether some entry is not a grey.
[[nodiscard]] bool hasColour(const Palette& palette);

/// Gives a grid of pictures its unit of length, and warns if its spacing is a guess or its channel is blank.
void annotate(Contents& contents, const Calibration& calibration, const Input& input);

}  // namespace isocast
