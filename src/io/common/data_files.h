#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/block/sample_block.h"

// Finding the files that hold a detached header's samples.

namespace isocast {

/// In lower case, with the dot.
[[nodiscard]] std::string extensionOf(const std::filesystem::path& file);
[[nodiscard]] std::filesystem::path withoutGz(const std::filesystem::path& file);

/// The file of the same name with `extension` in any letter case, plain or with ".gz", if there is one.
[[nodiscard]] std::optional<std::filesystem::path> partnerOf(const std::filesystem::path& file,
                                                             std::string_view extension);

/// The file that `header` means by `name`. Failing the name as written, it may be quoted, or have the backslashes and
/// loose letter case of Windows. The result need not exist.
[[nodiscard]] std::filesystem::path fileNamedBy(const std::filesystem::path& header, std::string_view name);

/// `file`, once it is known to be there. Throws Error.
[[nodiscard]] std::filesystem::path requireDataFile(const std::filesystem::path& file);

/// Sets the one file of a block, or that file with ".gz" if it has been packed since the header was written.
/// Throws Error if neither is there.
void setDataFile(SampleBlock& block, const std::filesystem::path& file);

/// Whether the value of a header's field is "LIST", with or without a dimension.
[[nodiscard]] bool isFileList(std::string_view value);

/// "slice %03d.raw 1 93 1", taken apart.
struct NamePattern {
    std::string text;
    std::vector<int> numbers;
};

/// Nothing unless `value` has a "%".
[[nodiscard]] std::optional<NamePattern> namePatternIn(std::string_view value);

/// The names that a pattern stands for. It is never handed to printf. Throws Error.
[[nodiscard]] std::vector<std::string> numberedNames(std::string_view pattern, std::int64_t first, std::int64_t last,
                                                     std::int64_t step);

/// fileNamedBy() for files that each hold the first `dimension` axes, or, if those are all, an equal share of the
/// last. Throws Error unless all are there and their number suits the axes.
[[nodiscard]] std::vector<std::filesystem::path> piecesNamedBy(const std::filesystem::path& header,
                                                               std::span<const std::string> names,
                                                               std::size_t dimension, std::span<const BlockAxis> axes);

}  // namespace isocast
