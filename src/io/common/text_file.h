#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/progress.h"

namespace isocast {

/// The bytes of `file` without a byte-order mark, and converted if they are in wide characters. Throws LoadError.
[[nodiscard]] std::string toUtf8(std::string bytes, const std::filesystem::path& file);

/// The lines of a text file or a pipe, in UTF-8. It may have a byte-order mark, be in UTF-16, and end its lines in
/// any of the three ways. Bytes of a legacy code page pass through. Throws LoadError.
[[nodiscard]] std::vector<std::string> readTextLines(const std::filesystem::path& file);
/// The same for a file that may be long. Also throws Cancelled.
[[nodiscard]] std::vector<std::string> readTextLines(const std::filesystem::path& file, Progress& progress);

}  // namespace isocast
