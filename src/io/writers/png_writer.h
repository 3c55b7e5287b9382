#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "core/image.h"
#include "core/progress.h"

namespace isocast {

/// Both are ASCII.
struct PngText {
    std::string keyword;
    std::string text;
};

/// Replaces the file whole or not at all. Throws WriteError, or Cancelled.
void writePng(const std::filesystem::path& file, const Image& image, std::optional<PngText> text, Progress& progress);
void writePng(const std::filesystem::path& file, const Image& image);

}  // namespace isocast
