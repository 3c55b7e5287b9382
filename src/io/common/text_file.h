#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/progress.h"

namespace isocast {

/// iconv's name for the encoding of a text in wide characters, or null. Without a mark, the zero bytes of its first
/// character give it away.
[[nodiscard]] const char* wideEncoding(std::string_view bytes);

/// The bytes of `file` without a byte-order mark, and converted if they are in wide characters. Throws LoadError.
[[nodiscard]] std::string toUtf8(std::string bytes, const std::filesystem::path& file);
/// Text that is not UTF-8 is taken to be in the Western Windows code page.
[[nodiscard]] std::string asUtf8(std::string_view text);

/// The lines of a text file or a pipe, in UTF-8. It may have a byte-order mark, be in UTF-16, and end its lines in
/// any of the three ways. Bytes of a legacy code page pass through. Throws LoadError.
[[nodiscard]] std::vector<std::string> readTextLines(const std::filesystem::path& file);
/// The same for a file that may be long. Also throws Cancelled.
[[nodiscard]] std::vector<std::string> readTextLines(const std::filesystem::path& file, Progress& progress);

}  // namespace isocast
