#include "io/mrc/mrc.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "core/error.h"
#include "io/block/decompression.h"
#include "io/block/rearrange.h"
#include "io/block/sample_block.h"
#include "io/common/checks.h"
#include "io/mrc/header.h"

namespace isocast {
namespace {

using mrc::Header;

constexpr int halfFloatMode = 12;
constexpr int rgbMode = 16;

std::optional<SampleType> sampleType(const Header& header) {
    switch (header.mode) {
        case 0: {
            // Signed by the standard. Before it, writers differed, and only the stated range tells.
            const bool isUnsigned =
                header.isFromImod ? !header.imodBytesAreSigned : header.min >= 0 && header.max > 127;
            return isUnsigned ? SampleType::UInt8 : SampleType::Int8;
        }
        case 1:
            return SampleType::Int16;
        case 2:
            return SampleType::Float32;
        case 6:
        case halfFloatMode:
            return SampleType::UInt16;
        case rgbMode:
            return SampleType::UInt8;
        default:
            return std::nullopt;
    }
}

/// Nothing unless the header names each axis once, or none, as some old files do.
std::optional<glm::ivec3> axisOrder(const Header& header) {
    if (header.axes == glm::ivec3(0)) {
        return glm::ivec3(0, 1, 2);
    }
    const bool isOrder =
        std::ranges::is_permutation(std::array{header.axes.x, header.axes.y, header.axes.z}, std::array{1, 2, 3});
    return isOrder ? std::optional(header.axes - 1) : std::nullopt;
}

std::vector<BlockAxis> axesOf(const Header& header) {
    // Space groups 401 to 630 mark a stack of volumes, of MZ sections each.
    const bool isStack = header.spaceGroup >= 401 && header.spaceGroup <= 630;
    const int sections = isStack ? header.intervals.z : header.size.z;
    if (isStack && (sections < 1 || header.size.z % sections != 0)) {
        throw Error(damaged(fmt::format("its {} sections do not make volumes of {} each", header.size.z, sections)));
    }
    return {{header.mode == rgbMode ? 3 : 1, AxisRole::Component},
            {header.size.x},
            {header.size.y},
            {sections},
            {isStack ? header.size.z / sections : 1, AxisRole::Frame}};
}

/// The cell's edges at unit length, by the crystallographers' convention: a along x, and b in the plane of x and y.
glm::dmat3 cellDirections(glm::dvec3 degrees) {
    if (degrees == glm::dvec3(0)) {
        return glm::dmat3(1);
    }
    const glm::dvec3 cosines = glm::sin(glm::radians(90.0 - degrees));  // Exactly 0 for a right angle.
    const double sinGamma = std::sqrt(1 - cosines.z * cosines.z);
    const double cy = (cosines.x - cosines.y * cosines.z) / sinGamma;
    const double czSquared = 1 - cosines.y * cosines.y - cy * cy;
    if (!(czSquared > 0)) {
        throw Error(damaged(
            fmt::format("no cell has its angles of {:g}, {:g} and {:g} degrees", degrees.x, degrees.y, degrees.z)));
    }
    return {{1, 0, 0}, {cosines.z, sinGamma, 0}, {cosines.y, cy, std::sqrt(czSquared)}};
}

bool hasCell(const Header& header) {
    return header.cellLengths.x != 0 && header.cellLengths.y != 0 && header.cellLengths.z != 0;
}

Placement placementOf(const Header& header, glm::ivec3 order, std::vector<std::string>& warnings) {
    const glm::ivec3 size = reordered(header.size, order);
    glm::dmat3 steps = cellDirections(header.cellDegrees);
    for (int axis = 0; axis < 3; ++axis) {
        const double length = header.cellLengths[axis];
        if (length < 0 || header.intervals[axis] < 0) {
            throw Error(damaged("its cell has a negative size"));
        }
        steps[axis] *= length == 0 ? 1 : length / (header.intervals[axis] > 0 ? header.intervals[axis] : size[axis]);
    }
    if (!hasCell(header)) {
        warnings.emplace_back("The header lacks a cell length, so the spacing along that axis is taken as 1.");
    }

    const Placement byStart(steps * glm::dvec3(reordered(header.start, order)), steps);
    if (header.origin == glm::dvec3(0)) {
        return byStart;
    }
    constexpr double sameInVoxels = 0.01;
    if (header.start != glm::ivec3(0) && glm::length(byStart.toVoxels(header.origin)) > sameInVoxels) {
        warnings.emplace_back("ORIGIN and the start offsets disagree, and the map is placed by ORIGIN.");
    }
    return {header.origin, steps};
}

/// Files from before the stamp show only in that their header accounts for their length.
bool accountsFor(const Header& header, std::uint64_t fileBytes) {
    const std::optional<SampleType> type = sampleType(header);
    const glm::dvec3 size = header.size;
    return type && std::min({size.x, size.y, size.z}) >= 1 &&
           size.x * size.y * size.z * static_cast<double>(bytesPerSample(*type)) + header.extendedBytes ==
               static_cast<double>(fileBytes - mrc::headerBytes);
}

}  // namespace

bool isMrc(const std::filesystem::path& source) {
    const std::string bytes = signatureOf(source, mrc::headerBytes);
    if (bytes.size() < mrc::headerBytes) {
        return false;
    }
    const Header header = mrc::parseHeader(bytes);
    return axisOrder(header) && (header.hasStamp || accountsFor(header, file_size(source)));
}

FrameReader openMrc(const Input& input, Progress& /*progress*/) {
    const std::string bytes = firstUnpackedBytes(input.source, mrc::headerBytes);
    if (bytes.size() < mrc::headerBytes) {
        throw Error(damaged("it is cut short within its header"));
    }
    const Header header = mrc::parseHeader(bytes);
    const std::optional<glm::ivec3> order = axisOrder(header);
    if (!order || header.extendedBytes < 0) {
        throw Error(damaged("its axis order or header length is not that of an MRC map"));
    }
    const std::optional<SampleType> type = sampleType(header);
    if (!type) {
        throw Error(fmt::format(
            "its mode is {}, and only 0, 1, 2, 6, 12 and 16 are read; save it as a real map in mode 2", header.mode));
    }
    std::vector<std::string> warnings;
    const SampleBlock block{.axes = axesOf(header),
                            .type = *type,
                            .endian = header.endian,
                            .encoding = isGzip(input.source) ? Encoding::Gzip : Encoding::Raw,
                            .files = {input.source},
                            .skippedBytes = mrc::headerBytes + header.extendedBytes,
                            .halfFloats = header.mode == halfFloatMode,
                            .axisOrder = *order,
                            .placement = placementOf(header, *order, warnings)};
    return openBlock(block, input, {.length = hasCell(header) ? "angstrom" : ""}, warnings);
}

}  // namespace isocast
