#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/progress.h"

namespace isocast {

/// The name of the encoding of a text in wide characters, or null. Without a mark, the zero bytes of its first
/// character give it away.
[[nodiscard]] const char* wideEncoding(std::string_view bytes);

/// A text that has a `wideEncoding`, in UTF-8 and without its mark. Nothing if the bytes are not in that encoding.
/// Advances `progress` by the bytes that it takes.
[[nodiscard]] std::optional<std::string> decodeWide(std::string_view bytes, Progress& progress);

/// Text that is not UTF-8 is taken to be in the Western Windows code page.
[[nodiscard]] std::string asUtf8(std::string_view text);

}  // namespace isocast
