#include "io/dat/dat.h"

#include <algorithm>

#include <fmt/format.h>
#include <glm/matrix.hpp>

#include "core/error.h"
#include "io/block/block_stream.h"
#include "io/common/checks.h"
#include "io/common/data_files.h"
#include "io/common/length_units.h"
#include "io/common/text_header.h"

namespace isocast {
namespace {

/// Voreen repeats one key for all rows, as in "TransformMatrix: row0 1 0 0 0". That becomes "row0: 1 0 0 0".
std::string withRowAsKey(std::string_view line) {
    const std::string value = toLower(trim(line.substr(line.find_first_of(":=") + 1)));
    if (keyOf(line) != "transformmatrix" || !value.starts_with("row")) {
        return std::string(line);
    }
    const std::size_t end = std::min(value.find_first_of(" \t:"), value.size());
    return fmt::format("{}: {}", value.substr(0, end), value.substr(std::min(end + 1, value.size())));
}

HeaderFields readFields(const std::filesystem::path& sidecar) {
    // clang-format off
    static const std::map<std::string_view, std::string_view> names{
        {"objectfilename", "ObjectFileName"}, {"rawfile", "ObjectFileName"},
        {"resolution", "Resolution"}, {"dimensions", "Resolution"}, {"dimension", "Resolution"},
        {"numframes", "NumFrames"}, {"sequences", "NumFrames"},
        {"format", "Format"}, {"objectmodel", "ObjectModel"}, {"byteoffset", "ByteOffset"},
        {"byteorder", "ByteOrder"}, {"endianess", "ByteOrder"}, {"endianness", "ByteOrder"},
        {"gridtype", "GridType"}, {"sliceorder", "SliceOrder"},
        {"slicethickness", "SliceThickness"}, {"spacing", "SliceThickness"}, {"offset", "Offset"},
        {"origin", "Origin"}, {"unit", "Unit"}, {"transformmatrix", "TransformMatrix"},
        {"basisvector1", "BasisVector1"}, {"basisvector2", "BasisVector2"}, {"basisvector3", "BasisVector3"},
        {"worldvector1", "WorldVector1"}, {"worldvector2", "WorldVector2"}, {"worldvector3", "WorldVector3"},
        {"row0", "WorldVector1"}, {"row1", "WorldVector2"}, {"row2", "WorldVector3"}, {"row3", "row3"},
        {"datarange", "DataRange"}, {"valuerange", "ValueRange"}};
    // clang-format on
    HeaderLines lines(sidecar);
    HeaderFields fields;
    while (const std::optional<std::string> line = lines.nextFilled()) {
        if (!line->starts_with("//")) {
            addKnownField(withRowAsKey(std::string_view(*line).substr(0, line->find(" #"))), names, fields);
        }
    }
    return fields;
}

/// The type, and the axis of components.
SampleBlock storage(const HeaderFields& fields) {
    using enum SampleType;
    // clang-format off
    static const std::map<std::string_view, SampleType> types{
        {"char", Int8}, {"uchar", UInt8}, {"byte", UInt8}, {"uchar4", UInt8},
        {"short", Int16}, {"ushort", UInt16}, {"ushort_12", UInt16}, {"int", Int32}, {"uint", UInt32},
        {"float16", UInt16}, {"float", Float32}, {"double", Float64}};
    // clang-format on
    std::string name = toLower(fields.text("Format"));
    int components = name == "uchar4" ? 4 : 1;
    if (name.starts_with("vec")) {  // "Vec3FLOAT32"
        components = parseNumber<int>(name.substr(3, 1)).value_or(0);
        name.erase(0, 4);
    } else if (components == 1 && fields.has("ObjectModel")) {
        components = fields.choice<int>("ObjectModel", {{"i", 1}, {"density", 1}, {"la", 2}, {"rgb", 3}, {"rgba", 4}});
    }
    const std::optional<SampleType> type = types.contains(name) ? types.at(name) : sampleTypeNamed(name);
    if (!type) {
        fields.refuse("Format");
    }
    SampleBlock block{.axes = {{components, AxisRole::Component}},
                      .type = *type,
                      .skippedBytes = fields.number<std::uint64_t>("ByteOffset", 0),
                      .halfFloats = name == "float16"};
    if (fields.has("ByteOrder")) {
        using enum std::endian;
        block.endian = fields.choice<std::endian>("ByteOrder", {{"little", little},
                                                                {"littleendian", little},
                                                                {"little-endian", little},
                                                                {"big", big},
                                                                {"bigendian", big},
                                                                {"big-endian", big}});
    }
    return block;
}

/// The matrix whose rows begin the fields KEY1, KEY2 and KEY3, which have `count` numbers each.
glm::dmat3 matrixOfRows(const HeaderFields& fields, std::string_view key, std::size_t count) {
    glm::dmat3 rows(1);
    for (int row = 0; row < 3; ++row) {
        const std::vector<double> numbers = fields.numbers<double>(fmt::format("{}{}", key, row + 1), count);
        rows[row] = {numbers[0], numbers[1], numbers[2]};
    }
    return glm::transpose(rows);
}

/// Whether Origin is a position that nothing overrules. Some sidecars tell there where the data came from.
bool isPlacedByOrigin(const HeaderFields& fields) {
    if (!fields.has("Origin") || fields.has("Offset")) {
        return false;
    }
    const std::vector<std::string_view> parts = words(fields.text("Origin"));
    return parts.size() == 3 &&
           std::ranges::all_of(parts, [](auto part) { return parseNumber<double>(part).has_value(); });
}

Placement placementOf(const HeaderFields& fields, glm::dvec3 size) {
    glm::dmat3 steps = Placement::axisAligned(glm::dvec3(0), fields.vector("SliceThickness", glm::dvec3(1))).steps();
    glm::dvec3 origin(0);
    // The basis spans the box around all voxels, which is centred unless Offset gives its corner.
    if (fields.has("BasisVector1")) {
        const glm::dmat3 basis = matrixOfRows(fields, "BasisVector", 3);
        steps = {basis[0] / size.x, basis[1] / size.y, basis[2] / size.z};
        origin = steps * ((1.0 - size) / 2.0);
    }
    if (fields.has("Offset")) {
        origin = fields.vector("Offset", origin) + steps * glm::dvec3(0.5);
    } else if (isPlacedByOrigin(fields)) {
        origin = fields.vector("Origin", origin);
    }
    if (fields.has("row3") && fields.numbers<double>("row3", 4) != std::vector<double>{0, 0, 0, 1}) {
        fields.refuse("row3");
    }
    if (!fields.has("WorldVector1")) {
        return {origin, steps};
    }
    const glm::dmat3 toWorld = matrixOfRows(fields, "WorldVector", 4);
    const auto shift = [&](std::string_view row) { return fields.numbers<double>(row, 4).back(); };
    return {toWorld * origin + glm::dvec3(shift("WorldVector1"), shift("WorldVector2"), shift("WorldVector3")),
            toWorld * steps};
}

/// Inviwo takes the stored DataRange to the ValueRange.
ValueScale scaleOf(const HeaderFields& fields) {
    if (!fields.has("DataRange") || !fields.has("ValueRange")) {
        return {};
    }
    const std::vector<double> stored = fields.numbers<double>("DataRange", 2);
    const std::vector<double> values = fields.numbers<double>("ValueRange", 2);
    if (stored == values || stored[0] == stored[1]) {
        return {};
    }
    const double slope = (values[1] - values[0]) / (stored[1] - stored[0]);
    return {slope, values[0] - slope * stored[0]};
}

/// Any other value would move the samples.
void requireIfGiven(const HeaderFields& fields, std::string_view key, std::string_view value) {
    if (fields.has(key) && toLower(fields.text(key)) != value) {
        fields.refuse(key);
    }
}

/// QVis and ImageVis3D write "ObjectModel: RGBA" over samples of one channel too, which the data's length shows.
bool isRgbaInNameAlone(const HeaderFields& fields, const SampleBlock& block, Progress& progress) {
    const std::string format = toLower(fields.text("Format"));
    if (block.axes.front().length != 4 || format == "uchar4" || format.starts_with("vec")) {
        return false;
    }
    std::uint64_t channelBytes = bytesPerSample(block.type);
    for (const BlockAxis& axis : std::span(block.axes).subspan(1)) {
        channelBytes = checkedProduct(channelBytes, std::max<std::int64_t>(axis.length, 0));
    }
    const std::uint64_t expected = block.skippedBytes + channelBytes;
    try {
        return unpackedLength(block.files.front(), block, expected, progress) == expected;
    } catch (const LoadError& error) {
        throw inDataFile(block.detachedHeader, error);
    }
}

/// Voreen's Unit is that of the spacing. Inviwo's, which comes with a basis or a range, is that of the values.
std::string lengthUnitOf(const HeaderFields& fields) {
    const bool isOfSpacing = fields.has("Unit") && !fields.has("BasisVector1") && !fields.has("ValueRange");
    return isOfSpacing && isKnownLengthUnit(fields.text("Unit")) ? canonicalLengthUnit(fields.text("Unit")) : "";
}

FrameReader openDescribed(const std::filesystem::path& sidecar, const Input& input, Progress& progress) {
    const HeaderFields fields = readFields(sidecar);
    requireIfGiven(fields, "GridType", "equidistant");
    requireIfGiven(fields, "SliceOrder", "+z");
    const std::vector<int> size = fields.numbers<int>("Resolution", 3);
    SampleBlock block = storage(fields);
    block.axes.insert(block.axes.end(),
                      {{size[0]}, {size[1]}, {size[2]}, {fields.number("NumFrames", 1), AxisRole::Frame}});
    block.placement = placementOf(fields, {size[0], size[1], size[2]});
    block.scale = scaleOf(fields);
    setDataFile(block, fileNamedBy(sidecar, fields.text("ObjectFileName")));
    block.detachedHeader = sidecar;
    if (isRgbaInNameAlone(fields, block, progress)) {
        block.axes.front().length = 1;
    }

    std::vector<std::string> warnings;
    if (fields.has("Origin") && !isPlacedByOrigin(fields)) {
        warnings.emplace_back("Origin is not applied, since it is not three numbers, or Offset is given too.");
    }
    if (fields.has("TransformMatrix")) {
        warnings.emplace_back("TransformMatrix is not applied, since its lines do not name row0 to row3.");
    }
    return openBlock(block, input, {.length = lengthUnitOf(fields)}, warnings);
}

}  // namespace

bool isDat(const std::filesystem::path& source) {
    return beginsWithKeys(source, {"objectfilename"}) || beginsWithKeys(source, {"rawfile"});
}

std::optional<std::filesystem::path> sidecarOf(const std::filesystem::path& samples) {
    std::optional<std::filesystem::path> sidecar = partnerOf(samples, "dat");
    if (!sidecar || !is_regular_file(*sidecar) || !isDat(*sidecar)) {
        return std::nullopt;
    }
    try {
        const std::filesystem::path named = fileNamedBy(*sidecar, readFields(*sidecar).text("ObjectFileName"));
        return withoutGz(named).lexically_normal() == withoutGz(samples).lexically_normal() ? sidecar : std::nullopt;
    } catch (const Error&) {
        return sidecar;  // Reading it says what is wrong.
    }
}

FrameReader openDat(const Input& input, Progress& progress) {
    const std::optional<std::filesystem::path> sidecar = isDat(input.source) ? std::nullopt : sidecarOf(input.source);
    if (!sidecar) {
        return openDescribed(input.source, input, progress);
    }
    return openExplaining([&] { return openDescribed(*sidecar, input, progress); },
                          [file = *sidecar] { rethrowAsLoadError(file); });
}

}  // namespace isocast
