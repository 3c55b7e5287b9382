#include "io/tiff/tiff_dialects.h"

#include <algorithm>
#include <optional>

#include "core/text.h"

namespace isocast {
namespace {

/// How many channels ScanImage saved, if it wrote the file. Its settings are lines such as
/// "SI.hChannels.channelSave = [1;2]".
std::optional<int> scanImageChannels(const TiffTags& tags) {
    for (const std::string_view text : {std::string_view(tags.software), std::string_view(tags.description)}) {
        for (const std::string_view line : words(text, "\r\n")) {
            const std::vector sides = split(line, '=');
            if (sides.size() != 2) {
                continue;
            }
            if (sides[0] == "state.acq.numberOfChannelsSave") {
                return parseNumber<int>(sides[1]);
            }
            if ((sides[0].starts_with("SI.") || sides[0].starts_with("scanimage.")) &&
                (sides[0].ends_with(".channelSave") || sides[0].ends_with(".channelsSave"))) {
                return static_cast<int>(words(sides[1], "[];, ").size());
            }
        }
    }
    return std::nullopt;
}

StackDescription describeScanImage(const TiffTags& tags, std::span<const TiffPage> pages, int channels) {
    StackDescription stack = describePlainStack(tags, pages);
    stack.pageAxes = {{channels, Dimension::Component}, {(std::ssize(pages) + channels - 1) / channels, Dimension::Z}};
    stack.warnings.emplace_back(
        "Each of ScanImage's frames is taken for a slice, also where it repeats a depth or starts another volume.");
    findDepth(stack);
    return stack;
}

StackDescription describeMetaMorph(const TiffTags& tags, std::span<const TiffPage> pages) {
    StackDescription stack = describePlainStack(tags, pages);
    stack.pageAxes = {{tags.metaMorphPlanes, Dimension::Z}};
    stack.isContiguous = true;
    return stack;
}

}  // namespace

TiffContents describeTiff(const std::filesystem::path& file, const TiffTags& tags, std::span<const TiffPage> pages) {
    const std::string_view text = trim(tags.description);
    if (text.starts_with("ImageJ=") || text.starts_with("SCIFIO=")) {
        return {{describeImageJ(tags, pages)}};
    }
    if (text.starts_with('<') && text.find("openmicroscopy.org") != std::string_view::npos) {
        return describeOme(file, tags, pages);
    }
    if (tags.metaMorphPlanes > 1 && pages.size() == 1) {
        return {{describeMetaMorph(tags, pages)}};
    }
    if (const std::optional<int> channels = scanImageChannels(tags); channels && *channels > 0 && pages.size() > 1) {
        return {{describeScanImage(tags, pages, *channels)}};
    }
    return {describeArrays(tags, pages)};
}

}  // namespace isocast
