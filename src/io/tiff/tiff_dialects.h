#pragma once

// What the pages of a TIFF mean, in the conventions of the programs that write stacks. Each function takes at least one
// page, and throws Error for a description that is malformed.

#include <filesystem>
#include <span>
#include <vector>

#include "io/tiff/stack_description.h"

namespace isocast {

struct TiffContents {
    std::vector<StackDescription> images;           ///< At least one.
    std::vector<std::filesystem::path> companions;  ///< The other files that the description names, if they exist.
};

/// By whichever convention the tags follow, or as plain slices.
[[nodiscard]] TiffContents describeTiff(const std::filesystem::path& file, const TiffTags& tags,
                                        std::span<const TiffPage> pages);

/// Lines of key=value, as ImageJ, SCIFIO and Bio-Formats write them.
[[nodiscard]] StackDescription describeImageJ(const TiffTags& tags, std::span<const TiffPage> pages);

/// OME-XML. Images that lie wholly in other files are left out.
[[nodiscard]] TiffContents describeOme(const std::filesystem::path& file, const TiffTags& tags,
                                       std::span<const TiffPage> pages);

/// The arrays of Python's tifffile, each of which starts at a page whose description has its shape.
[[nodiscard]] std::vector<StackDescription> describeArrays(const TiffTags& tags, std::span<const TiffPage> pages);

}  // namespace isocast
