#include "io/dicom/mosaic.h"

#include <cmath>

#include <fmt/format.h>

#include "core/error.h"
#include "core/text.h"
#include "io/dicom/csa_header.h"

namespace isocast::dicom {
namespace {

/// A private attribute lies in whichever block its creator has reserved. DICOM PS3.5, 7.8.1.
std::vector<std::byte> csaImageHeader(const Attributes& attributes) {
    constexpr std::uint16_t group = 0x0029;
    constexpr std::uint16_t placeInBlock = 0x10;
    for (std::uint16_t block = 0x10; block <= 0xFF; ++block) {
        if (attributes.text({group, block}) == "SIEMENS CSA HEADER") {
            // An element's number has the block in its high byte, and the place within the block in its low byte.
            return attributes.bytes({group, static_cast<std::uint16_t>(block << 8 | placeInBlock)});
        }
    }
    return {};
}

template <typename Number>
Number valueOf(const CsaHeader& header, const std::string& name, std::size_t index = 0) {
    if (const auto entry = header.find(name); entry != header.end() && index < entry->second.size()) {
        if (const auto number = parseNumber<Number>(entry->second[index])) {
            return *number;
        }
    }
    throw Error(fmt::format("it is a mosaic with no {}; export the series again with its private attributes", name));
}

/// Tiles may run against the normal of the sheet, which only the CSA header shows.
glm::dvec3 stepBetweenTiles(const Plane& sheet, const CsaHeader& header, const Attributes& attributes) {
    glm::dvec3 direction(0);
    for (int axis = 0; axis < 3; ++axis) {
        direction[axis] = valueOf<double>(header, "SliceNormalVector", axis);
    }
    const double cosine = glm::dot(direction, sheet.normal());
    if (!std::isfinite(cosine) || std::abs(std::abs(cosine) - 1) > 0.01) {
        throw Error("it is a mosaic whose SliceNormalVector does not fit its orientation; export the series again");
    }
    return sheet.normal() * std::copysign(attributes.numbers(tags::spacingBetweenSlices, 1).front(), cosine);
}

}  // namespace

std::vector<Plane> tilesOfMosaic(const Plane& sheet, const Attributes& attributes) {
    constexpr int mostTiles = 4096;
    const CsaHeader header = parseCsaHeader(csaImageHeader(attributes));
    const int count = valueOf<int>(header, "NumberOfImagesInMosaic");
    const int perRow = count > 0 ? static_cast<int>(std::ceil(std::sqrt(count))) : 0;
    if (count < 1 || count > mostTiles || sheet.size % perRow != glm::ivec2(0)) {
        throw Error(fmt::format("it is a mosaic of {}x{} pixels that cannot hold {} tiles; export the series again",
                                sheet.size.x, sheet.size.y, count));
    }
    const glm::dvec3 step = stepBetweenTiles(sheet, header, attributes);

    // The stored position is that of a slice as large as the sheet, about the centre of the first tile.
    Plane first = sheet;
    first.size = sheet.size / perRow;
    const glm::dvec2 margin = glm::dvec2(sheet.size - first.size) / 2.0;
    first.position += margin.x * sheet.across + margin.y * sheet.down;

    std::vector<Plane> tiles(count, first);
    for (int tile = 0; tile < count; ++tile) {
        tiles[tile].corner = glm::ivec2(tile % perRow, tile / perRow) * first.size;
        tiles[tile].position += static_cast<double>(tile) * step;
    }
    return tiles;
}

}  // namespace isocast::dicom
