#pragma once

#include <filesystem>
#include <span>
#include <string_view>
#include <vector>

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

namespace isocast {

/// A kind of stored volume. A new one is a reader and a row of the table in formats.cpp.
struct Format {
    std::string_view name;
    std::vector<std::string_view> extensions;  ///< In lower case, without the first dot.
    /// Whether the content of a file or folder shows this format. Null for a format that has no signature.
    bool (*recognises)(const std::filesystem::path& source);
    /// Reads the header, and ignores `input.frame`. This and the reader that it returns throw Error with the bare cause
    /// ("its header has no sizes"), before which openInput() puts the input's name, or LoadError to name another file.
    /// openInput() also fills in the name and format of the contents.
    FrameReader (*open)(const Input& input, Progress& progress);
    bool takesSpacing = false;  ///< Whether the spacing of RawOptions applies.
};

[[nodiscard]] std::span<const Format> allFormats();
[[nodiscard]] const Format& rawFormat();

/// Told from the content, else from a .dat sidecar, else from the extension in any letter case, else raw.
/// Throws LoadError if the source is absent, empty or unreadable.
[[nodiscard]] const Format& formatOf(const Input& input);

}  // namespace isocast
