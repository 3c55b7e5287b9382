// After the OME-TIFF specification and the OME data model of 2016-06.

#include <algorithm>
#include <map>
#include <ranges>
#include <set>
#include <utility>

#include <fmt/format.h>
#include <pugixml.hpp>

#include "core/error.h"
#include "core/text.h"
#include "io/common/checks.h"
#include "io/common/length_units.h"
#include "io/common/text_header.h"
#include "io/tiff/tiff_dialects.h"

namespace isocast {
namespace {

namespace fs = std::filesystem;

/// Without the prefix of its namespace.
std::string_view localName(pugi::xml_node element) {
    const std::string_view name = element.name();
    return name.substr(name.find(':') + 1);
}

std::vector<pugi::xml_node> childrenNamed(pugi::xml_node parent, std::string_view name) {
    std::vector<pugi::xml_node> found;
    std::ranges::copy_if(parent.children(), std::back_inserter(found),
                         [&](pugi::xml_node child) { return localName(child) == name; });
    return found;
}

pugi::xml_node childNamed(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([&](pugi::xml_node child) { return localName(child) == name; });
}

HeaderFields attributesOf(pugi::xml_node element) {
    HeaderFields fields;
    for (const pugi::xml_attribute attribute : element.attributes()) {
        fields.add(attribute.name(), attribute.value());
    }
    return fields;
}

/// In the unit of x.
Calibration calibrationOf(const HeaderFields& pixels) {
    const auto unitOf = [&](const std::string& key) {
        return pixels.has(key + "Unit") ? pixels.text(key + "Unit") : "um";
    };
    // Some writers give 0 for a size that they do not know.
    const auto knows = [&](const std::string& key) { return pixels.number(key, 0.0) != 0; };
    const auto inUnitOfX = [&](const std::string& key) {
        return knows(key) ? pixels.number(key, 1.0) * unitRatio(unitOf(key), unitOf("PhysicalSizeX")) : 1;
    };
    if (!knows("PhysicalSizeX") || !knows("PhysicalSizeY")) {
        return {};
    }
    return {.spacing = {inUnitOfX("PhysicalSizeX"), inUnitOfX("PhysicalSizeY"), inUnitOfX("PhysicalSizeZ")},
            .knowsSpacing = knows("PhysicalSizeZ"),
            .lengthUnit = canonicalLengthUnit(unitOf("PhysicalSizeX"))};
}

/// The letters z, c and t, the fastest first.
std::string planeOrder(const HeaderFields& pixels) {
    const std::string order = toLower(pixels.text("DimensionOrder"));
    if (!order.starts_with("xy") || !std::ranges::is_permutation(order, std::string_view("xyzct"))) {
        pixels.refuse("DimensionOrder");
    }
    return order.substr(2);
}

std::vector<StackAxis> axesOf(const HeaderFields& pixels, int channelsInPage) {
    std::vector<StackAxis> axes;
    for (const char letter : planeOrder(pixels)) {
        const std::string key = std::string("Size") + letter;
        const auto length = pixels.number<int>(key, 1);
        if (length < 1) {
            pixels.refuse(key);
        }
        // SizeC also counts the channels that share a page.
        axes.push_back(letter == 'c' ? StackAxis{std::max(1, length / channelsInPage), Dimension::Component}
                                     : StackAxis{length, letter == 'z' ? Dimension::Z : Dimension::Frame});
    }
    return axes;
}

/// The plane at which a TiffData starts, or nothing if that is outside the image.
std::optional<std::uint64_t> firstPlane(const HeaderFields& tiffData, std::string_view order,
                                        std::span<const StackAxis> axes) {
    std::uint64_t plane = 0;
    for (std::size_t axis = axes.size(); axis-- > 0;) {
        const auto index = tiffData.number<std::uint32_t>(std::string("First") + order[axis], 0);
        if (index >= axes[axis].length) {
            return std::nullopt;
        }
        plane = plane * axes[axis].length + index;
    }
    return plane;
}

/// The OME-XML of one file, which may describe a set of files.
class OmeDocument {
public:
    OmeDocument(fs::path file, std::string_view xml, std::span<const TiffPage> pages)
        : file_(std::move(file)), pages_(pages) {
        // What precedes a fault is kept.
        isWellFormed_ = document_.load_buffer(xml.data(), xml.size(), pugi::parse_default, pugi::encoding_utf8);
        root_ = document_.document_element();
        std::vector<pugi::xml_node> images = childrenNamed(root_, "Image");
        images.push_back(root_);
        for (const pugi::xml_node image : images) {
            std::ranges::copy(childrenNamed(image, "Pixels"), std::back_inserter(allPixels_));
        }
        for (const pugi::xml_node pixels : allPixels_) {
            for (const pugi::xml_node tiffData : childrenNamed(pixels, "TiffData")) {
                const pugi::xml_node uuid = childNamed(tiffData, "UUID");
                references_.emplace(trim(uuid.child_value()), uuid.attribute("FileName").value());
            }
        }
        const std::string_view own = root_.attribute("UUID").value();
        uuidTellsFile_ = !own.empty() && std::ranges::count(std::views::keys(references_), own) == 1;
    }

    [[nodiscard]] std::vector<StackDescription> images() const {
        std::vector<StackDescription> images;
        std::size_t pagesTaken = 0;
        for (const pugi::xml_node pixels : allPixels_) {
            const std::vector blocks = childrenNamed(pixels, "TiffData");
            if (blocks.empty() || std::ranges::any_of(blocks, [this](auto block) { return isHere(block); })) {
                images.push_back(describe(pixels, blocks, pages_.subspan(pagesTaken)));
                pagesTaken = std::min(pagesTaken + images.back().pages.size(), pages_.size());
            }
        }
        if (images.empty()) {
            images.push_back({.fault = whyNoImage()});
        }
        return images;
    }

    [[nodiscard]] std::vector<fs::path> companions() const {
        std::set<std::string_view> names{metadataFile()};
        for (const auto& [uuid, name] : references_) {
            names.insert(name);
        }
        std::vector<fs::path> files;
        for (const std::string_view name : names) {
            std::error_code absent;
            if (name != file_.filename() && fs::is_regular_file(file_.parent_path() / name, absent)) {
                files.push_back(file_.parent_path() / name);
            }
        }
        return files;
    }

private:
    [[nodiscard]] std::string_view metadataFile() const {
        return childNamed(root_, "BinaryOnly").attribute("MetadataFile").value();
    }

    [[nodiscard]] std::string whyNoImage() const {
        if (!metadataFile().empty()) {
            return fmt::format(
                "its OME description is in another file, {}, which is not supported; save it as one OME-TIFF",
                quote(metadataFile()));
        }
        return damaged(isWellFormed_ ? "its OME description has no image that lies in this file"
                                     : "its OME description is not well-formed XML");
    }

    /// A file may have been renamed, so its UUID counts first.
    [[nodiscard]] bool isHere(pugi::xml_node tiffData) const {
        const pugi::xml_node uuid = childNamed(tiffData, "UUID");
        if (uuid.empty() || references_.size() == 1) {
            return true;
        }
        return uuidTellsFile_ ? trim(uuid.child_value()) == root_.attribute("UUID").value()
                              : uuid.attribute("FileName").value() == file_.filename();
    }

    /// From the page of a TiffData's IFD on.
    [[nodiscard]] std::span<const TiffPage> pagesOf(const HeaderFields& tiffData) const {
        const auto directory = tiffData.number<std::size_t>("IFD", 0);
        const auto first = std::ranges::lower_bound(pages_, directory, {}, &TiffPage::directory);
        const std::span rest(first, pages_.end());
        const auto count = tiffData.number<std::size_t>(tiffData.has("NumPlanes") ? "NumPlanes" : "PlaneCount",
                                                        tiffData.has("IFD") ? 1 : rest.size());
        return rest.first(std::min(count, rest.size()));
    }

    /// In the order of the planes. There are too few if a plane has no page.
    [[nodiscard]] std::vector<TiffPage> mappedPages(std::span<const pugi::xml_node> blocks, std::string_view order,
                                                    std::span<const StackAxis> axes) const {
        const std::uint64_t planes = countOf(axes);
        std::map<std::uint64_t, const TiffPage*> pageOfPlane;
        for (const pugi::xml_node block : blocks) {
            const HeaderFields tiffData = attributesOf(block);
            const std::span pages = pagesOf(tiffData);
            const std::uint64_t first = firstPlane(tiffData, order, axes).value_or(planes);
            for (std::size_t i = 0; i < pages.size() && first + i < planes; ++i) {
                pageOfPlane[first + i] = &pages[i];
            }
        }
        std::vector<TiffPage> mapped;
        mapped.reserve(pageOfPlane.size());
        for (const auto& [plane, page] : pageOfPlane) {
            mapped.push_back(*page);
        }
        return mapped;
    }

    /// `nextPages` are those after the earlier images', which an image without TiffData takes in order.
    [[nodiscard]] StackDescription describe(pugi::xml_node element, std::span<const pugi::xml_node> blocks,
                                            std::span<const TiffPage> nextPages) const {
        const HeaderFields pixels = attributesOf(element);
        const std::span firstPages = blocks.empty() ? nextPages : pagesOf(attributesOf(blocks.front()));
        StackDescription stack{
            .name = printable(element.parent().attribute("Name").value()),
            .pageAxes = axesOf(pixels, (firstPages.empty() ? pages_ : firstPages).front().shape.channels),
            .calibration = calibrationOf(pixels)};
        const std::uint64_t planes = countOf(stack.pageAxes);
        const bool isOnlyImage = allPixels_.size() == 1;
        if (const auto away = std::ranges::find_if_not(blocks, [this](auto block) { return isHere(block); });
            away != blocks.end()) {
            stack.fault = fmt::format(
                "its OME image goes on in another file, {}, which is not supported; save it as one OME-TIFF, or open "
                "the folder if each file is one slice",
                quote(childNamed(*away, "UUID").attribute("FileName").value()));
        } else if (blocks.empty()) {
            const std::span taken = isOnlyImage ? nextPages : nextPages.first(std::min(planes, nextPages.size()));
            stack.pages.assign(taken.begin(), taken.end());
        } else {
            stack.pages = mappedPages(blocks, planeOrder(pixels), stack.pageAxes);
            if (stack.pages.size() < planes && isOnlyImage && pages_.size() == planes) {
                stack.pages.assign(pages_.begin(), pages_.end());
                stack.warnings.emplace_back(
                    "The OME description does not give each plane a page, so the pages are taken in its "
                    "DimensionOrder.");
            }
        }
        if (!isWellFormed_) {
            stack.warnings.emplace_back("The OME description is not well-formed XML, and is read up to the fault.");
        }
        findDepth(stack);
        return stack;
    }

    fs::path file_;
    std::span<const TiffPage> pages_;
    pugi::xml_document document_;
    pugi::xml_node root_;
    bool isWellFormed_ = false;
    std::vector<pugi::xml_node> allPixels_;
    std::set<std::pair<std::string_view, std::string_view>> references_;  ///< The UUID and name of each file.
    bool uuidTellsFile_ = false;
};

}  // namespace

TiffContents describeOme(const fs::path& file, const TiffTags& tags, std::span<const TiffPage> pages) {
    const OmeDocument document(file, trim(tags.description), pages);
    return {document.images(), document.companions()};
}

}  // namespace isocast
