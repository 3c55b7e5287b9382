#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "io/common/text_header.h"
#include "io/tiff/tiff_dialects.h"

namespace isocast {
namespace {

/// {"shape": [6, 7, 8], "axes": "ZYX"}, without the axes of length 1.
struct ArrayShape {
    std::vector<std::int64_t> lengths;  ///< The slowest first.
    std::string letters;                ///< In lower case. Empty unless they name x and y.
    bool isTruncated = false;           ///< Whether one page stands for all.
};

/// Python writes NaN into the metadata beside these keys, which JSON parsers refuse.
std::string_view afterKey(std::string_view json, std::string_view key) {
    const std::size_t at = json.find(fmt::format("\"{}\":", key));
    return at == std::string_view::npos ? "" : trim(json.substr(at + key.size() + 3));
}

/// How many of an array's axes lie within a page.
std::size_t axesWithin(const TiffPage& page) {
    return page.shape.channels > 1 ? 3 : 2;
}

std::optional<ArrayShape> shapeStartingAt(const TiffPage& page) {
    const std::string_view list = afterKey(page.json, "shape");
    const std::vector lengths = words(list.substr(0, list.find(']')), "[, \r\n");
    const std::string_view named = afterKey(page.json, "axes");
    const std::string letters = named.starts_with('"') ? toLower(named.substr(1, named.find('"', 1) - 1)) : "";
    ArrayShape shape{.isTruncated = afterKey(page.json, "truncated").starts_with("true")};
    for (std::size_t axis = 0; axis < lengths.size(); ++axis) {
        const int length = parseNumber<int>(lengths[axis]).value_or(0);
        if (length < 1) {
            return std::nullopt;
        }
        if (length > 1) {
            shape.lengths.push_back(length);
            shape.letters += letters.size() == lengths.size() ? letters[axis] : '?';
        }
    }
    const auto count = [&](char letter) { return std::ranges::count(shape.letters, letter); };
    if (count('x') != 1 || count('y') != 1 || count('z') > 1) {
        shape.letters.clear();
    }
    return shape.lengths.size() >= axesWithin(page) ? std::optional(shape) : std::nullopt;
}

/// Letters for axes that have none, and a warning wherever there is another reading.
std::string guessLetters(const ArrayShape& shape, const TiffPage& page, std::vector<std::string>& warnings) {
    constexpr std::int64_t mostChannels = 4;
    const std::size_t rank = shape.lengths.size();
    // Unless told otherwise, tifffile stores three or four slices as the colours of one picture.
    if (page.isPlanar && rank == 3) {
        const bool areSlices = page.shape.channels == 4;
        warnings.push_back(fmt::format(
            "The array's {} planes are stored as the colours of one picture, and are taken for {}. Write it with the "
            "axes \"{}\" if they are not.",
            page.shape.channels, areSlices ? "slices" : "components", areSlices ? "CYX" : "ZYX"));
        return areSlices ? "zyx" : "cyx";
    }
    const bool endsInChannels = page.shape.channels > 1 || (rank > 3 && shape.lengths.back() <= mostChannels &&
                                                            shape.lengths.back() < shape.lengths.front());
    std::string letters = page.isPlanar ? "cyx" : endsInChannels ? "yxc" : "yx";
    if (letters.size() < rank) {
        letters = std::string(rank - letters.size() - 1, 't') + 'z' + letters;
    }
    if (rank > axesWithin(page) + 1 || page.isPlanar) {
        warnings.push_back(
            fmt::format("The array's axes have no names, and are taken as ({}).", fmt::join(letters, ", ")));
    }
    return letters;
}

Dimension dimensionOf(char letter) {
    switch (letter) {
        case 'x':
            return Dimension::X;
        case 'y':
            return Dimension::Y;
        case 'z':
            return Dimension::Z;
        case 'c':
        case 's':
            return Dimension::Component;
        default:
            return Dimension::Frame;
    }
}

StackDescription describeArray(const TiffTags& tags, const ArrayShape& shape, std::span<const TiffPage> pages) {
    const TiffPage& page = pages.front();
    StackDescription stack = describePlainStack(tags, pages);
    const std::string_view name = afterKey(page.json, "name");
    stack.name = name.starts_with('"') ? printable(name.substr(1, name.find('"', 1) - 1)) : "";
    std::string letters = shape.letters.empty() ? guessLetters(shape, page, stack.warnings) : shape.letters;
    // Q is tifffile's letter for an unknown axis, and I for a sequence of images.
    if (const std::size_t unknown = letters.find_last_of("qi");
        letters.find('z') == std::string::npos && unknown < letters.size() - axesWithin(page)) {
        letters[unknown] = 'z';
    }

    std::vector<StackAxis> axes;
    for (std::size_t axis = letters.size(); axis-- > 0;) {
        axes.push_back({shape.lengths[axis], dimensionOf(letters[axis])});
    }
    if (page.shape.channels > 1) {
        const auto channels = axes.begin() + (page.isPlanar ? 2 : 0);
        stack.channels = channels->dimension;
        axes.erase(channels);
    }
    stack.columns = axes[0].dimension;
    stack.rows = axes[1].dimension;
    axes.erase(axes.begin(), axes.begin() + 2);
    if (!stack.pagesAreUpright()) {
        stack.calibration.spacing = glm::dvec3(1);
    }
    stack.isContiguous = shape.isTruncated && pages.size() == 1;
    // Slices alone are better counted by their pages, since other programs crop a stack and keep its description.
    const bool hasSlicesAlone = axes.empty() ? stack.pagesAreUpright() && stack.channels != Dimension::Z
                                             : axes.size() == 1 && axes.front().dimension == Dimension::Z;
    if (stack.isContiguous || !hasSlicesAlone) {
        stack.pageAxes = axes;
    }
    findDepth(stack);
    return stack;
}

/// How many pages belong to the array that starts at the first: those that it counts, and any up to the next array.
std::size_t pageCountOf(const ArrayShape& shape, std::span<const TiffPage> pages) {
    std::size_t count = 1;
    for (std::size_t axis = 0; !shape.isTruncated && axis + axesWithin(pages.front()) < shape.lengths.size(); ++axis) {
        count = std::min<std::size_t>(count * shape.lengths[axis], pages.size());
    }
    while (count < pages.size() && !shapeStartingAt(pages[count])) {
        ++count;
    }
    return count;
}

bool hasPlainSlices(const StackDescription& stack) {
    return !stack.isContiguous && stack.pagesAreUpright() &&
           std::ranges::all_of(stack.pageAxes, [](const StackAxis& axis) { return axis.dimension == Dimension::Z; });
}

}  // namespace

std::vector<StackDescription> describeArrays(const TiffTags& tags, std::span<const TiffPage> pages) {
    std::vector<StackDescription> arrays;
    for (std::span rest = pages; !rest.empty();) {
        const std::optional<ArrayShape> shape = shapeStartingAt(rest.front());
        if (!shape) {
            return {describePlainStack(tags, pages)};
        }
        const std::size_t count = pageCountOf(*shape, rest);
        arrays.push_back(describeArray(tags, *shape, rest.first(count)));
        rest = rest.subspan(count);
    }
    // A stack may have been written slice by slice, or in slabs, each of which is then an array.
    if (arrays.size() > 1 && std::ranges::all_of(arrays, hasPlainSlices) &&
        std::ranges::count(pages, pages.front().shape, &TiffPage::shape) == std::ssize(pages)) {
        if (arrays.size() == pages.size()) {
            arrays.clear();
        }
        arrays.push_back(describePlainStack(tags, pages));
        arrays.back().name = "all of them, joined along z";
    }
    return arrays;
}

}  // namespace isocast
