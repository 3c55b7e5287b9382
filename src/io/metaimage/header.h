#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "io/common/text_header.h"

namespace isocast::metaimage {

inline constexpr std::string_view dataFileKey = "ElementDataFile";

struct Header {
    HeaderFields fields;                   ///< Those that bear on the volume, each under the key that ITK writes.
    std::vector<std::string> listedFiles;  ///< The lines after "ElementDataFile = LIST".
    std::uint64_t length = 0;              ///< In bytes, up to the LOCAL samples.

    /// A field that is true or false. Throws Error.
    [[nodiscard]] bool flag(std::string_view key, bool fallback) const;
};

/// Throws Error.
[[nodiscard]] Header readHeader(const std::filesystem::path& file);

}  // namespace isocast::metaimage
