#include "io/metaimage/metaimage.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/error.h"
#include "io/common/data_files.h"
#include "io/metaimage/header.h"

namespace isocast {
namespace {

using metaimage::dataFileKey;
using metaimage::Header;

SampleType sampleType(const HeaderFields& fields) {
    using enum SampleType;
    // MET_LONG has four bytes on every platform.
    // clang-format off
    static const std::map<std::string_view, SampleType> types{
        {"met_char", Int8}, {"met_uchar", UInt8}, {"met_short", Int16}, {"met_ushort", UInt16},
        {"met_int", Int32}, {"met_uint", UInt32}, {"met_long", Int32}, {"met_ulong", UInt32},
        {"met_long_long", Int64}, {"met_ulong_long", UInt64}, {"met_float", Float32}, {"met_double", Float64}};
    // clang-format on
    const std::string name = toLower(fields.text("ElementType"));
    const auto type = types.find(std::string_view(name).substr(0, name.find("_array")));
    if (type == types.end()) {
        fields.refuse("ElementType");
    }
    return type->second;
}

std::size_t dimensionOf(const HeaderFields& fields) {
    constexpr std::size_t mostAxes = 10;
    const auto dimension = fields.numbers<std::size_t>("NDims", 1).front();
    if (dimension < 3 || dimension > mostAxes) {
        throw Error(fmt::format("its NDims is {}, but a volume has 3 to {} axes; export the whole volume", dimension,
                                mostAxes));
    }
    return dimension;
}

/// The channels, then the axes of DimSize.
std::vector<BlockAxis> axesOf(const HeaderFields& fields, std::size_t dimension) {
    std::vector<BlockAxis> axes{{fields.number<int>("ElementNumberOfChannels", 1), AxisRole::Component}};
    for (const int length : fields.numbers<int>("DimSize", dimension)) {
        axes.push_back({length, axes.size() <= 3 ? AxisRole::Space : AxisRole::Frame});
    }
    return axes;
}

double millimetresPerUnit(const HeaderFields& fields) {
    return fields.has("DistanceUnits")
               ? fields.choice<double>("DistanceUnits", {{"?", 1}, {"um", 1e-3}, {"mm", 1}, {"cm", 10}})
               : 1;
}

Placement placementOf(const HeaderFields& fields, std::size_t dimension) {
    const double unit = millimetresPerUnit(fields);
    const glm::dvec3 spacing =
        fields.vector(fields.has("ElementSpacing") ? "ElementSpacing" : "ElementSize", glm::dvec3(1), dimension);
    glm::dmat3 steps(1);
    if (fields.has("TransformMatrix")) {
        // Each run of `dimension` numbers is the direction of one axis.
        const std::vector<double> matrix = fields.numbers<double>("TransformMatrix", dimension * dimension);
        for (int axis = 0; axis < 3; ++axis) {
            const std::size_t first = axis * dimension;
            steps[axis] = {matrix[first], matrix[first + 1], matrix[first + 2]};
        }
    }
    for (int axis = 0; axis < 3; ++axis) {
        steps[axis] *= unit * spacing[axis];
    }
    return {unit * fields.vector("Offset", glm::dvec3(0), dimension), steps};
}

Encoding encodingOf(const Header& header) {
    if (!header.flag("BinaryData", true)) {
        return Encoding::Decimal;
    }
    return header.flag("CompressedData", false) ? Encoding::Gzip : Encoding::Raw;
}

std::vector<std::filesystem::path> listedFiles(const std::filesystem::path& file, const Header& header,
                                               std::span<const BlockAxis> axes) {
    std::size_t axesInFile = axes.size() - 1;
    // "LIST 2D" does not count the channels.
    if (const auto parts = words(header.fields.text(dataFileKey), " \tdD"); parts.size() > 1) {
        const auto dimension = parseNumber<std::uint8_t>(parts[1]);
        if (!dimension) {
            header.fields.refuse(dataFileKey);
        }
        axesInFile = *dimension + 1;
    }
    return piecesNamedBy(file, header.listedFiles, axesInFile, axes);
}

/// The first number, the last and the step may be left out, from the right.
std::vector<std::filesystem::path> numberedFiles(const std::filesystem::path& file, const NamePattern& pattern,
                                                 std::span<const BlockAxis> axes) {
    const auto number = [&](std::size_t index, std::int64_t fallback) {
        return index < pattern.numbers.size() ? pattern.numbers[index] : fallback;
    };
    const std::int64_t first = number(0, 1);
    return piecesNamedBy(file,
                         numberedNames(pattern.text, first, number(1, first + axes.back().length - 1), number(2, 1)),
                         axes.size() - 1, axes);
}

void locateSamples(const std::filesystem::path& file, const Header& header, SampleBlock& block) {
    const auto headerSize = header.fields.number<std::int64_t>("HeaderSize", 0);
    block.endsFile = headerSize == -1 && block.encoding == Encoding::Raw;
    const std::string& name = header.fields.text(dataFileKey);
    const bool isLocal = toLower(name) == "local";
    // HeaderSize counts from the start of the file, so in an .mha it includes the text.
    const bool isInText = isLocal && headerSize > 0 && std::cmp_less(headerSize, header.length);
    if ((headerSize < 0 && !block.endsFile) || isInText) {
        header.fields.refuse("HeaderSize");
    }
    block.headerBytes = std::max<std::int64_t>(headerSize, 0);

    if (isLocal) {
        block.files = {file};
        block.headerBytes = std::max(block.headerBytes, header.length);
        return;
    }
    block.detachedHeader = file;
    if (isFileList(name)) {
        block.files = listedFiles(file, header, block.axes);
    } else if (const auto pattern = namePatternIn(name); pattern && !exists(fileNamedBy(file, name))) {
        block.files = numberedFiles(file, *pattern, block.axes);
    } else {
        const Encoding stated = block.encoding;
        setDataFile(block, fileNamedBy(file, name));
        if (block.encoding != stated) {
            block.skippedBytes = std::exchange(block.headerBytes, 0);  // They were packed with the samples.
        }
    }
}

}  // namespace

bool isMetaImage(const std::filesystem::path& source) {
    return beginsWithKeys(source, {"ndims", "objecttype"}) || beginsWithKeys(source, {"ndims", "dimsize"});
}

FrameReader openMetaImage(const Input& input, Progress& /*progress*/) {
    const Header header = metaimage::readHeader(input.source);
    const HeaderFields& fields = header.fields;
    if (fields.has("ObjectType") && toLower(fields.text("ObjectType")) != "image") {
        fields.refuse("ObjectType");
    }
    const std::size_t dimension = dimensionOf(fields);
    SampleBlock block{.axes = axesOf(fields, dimension),
                      .type = sampleType(fields),
                      .endian = header.flag("BinaryDataByteOrderMSB", false) ? std::endian::big : std::endian::little,
                      .encoding = encodingOf(header),
                      .placement = placementOf(fields, dimension),
                      .worldPerFileUnit = glm::dvec3(millimetresPerUnit(fields)),
                      .scale = {fields.number("ElementToIntensityFunctionSlope", 1.0),
                                fields.number("ElementToIntensityFunctionOffset", 0.0)}};
    locateSamples(input.source, header, block);

    Units units;
    std::vector<std::string> warnings;
    // ITK's "RAI" names where the axes come from, and so is LPS.
    const std::string orientation =
        fields.has("AnatomicalOrientation") ? toLower(fields.text("AnatomicalOrientation")) : "";
    units.isAnatomical = fields.has("TransformMatrix") || orientation.starts_with("rai");
    if (units.isAnatomical || (fields.has("DistanceUnits") && fields.text("DistanceUnits") != "?")) {
        units.length = "mm";
    }
    if (!units.isAnatomical && !orientation.empty() && !orientation.starts_with('?')) {
        warnings.emplace_back(
            "AnatomicalOrientation is not applied without a TransformMatrix, so left and right are not known.");
    }
    return openBlock(block, input, units, warnings);
}

}  // namespace isocast
