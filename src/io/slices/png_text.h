#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace isocast {

/// The text that a PNG has under a keyword, without decoding its pixels. Nothing if it has none, or is no PNG.
/// Throws LoadError if that text is damaged.
[[nodiscard]] std::optional<std::string> readPngText(const std::filesystem::path& file, std::string_view keyword);

}  // namespace isocast
