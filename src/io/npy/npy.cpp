#include "io/npy/npy.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/error.h"
#include "io/block/decompression.h"
#include "io/block/sample_block.h"
#include "io/common/checks.h"
#include "io/common/text_header.h"

namespace isocast {
namespace {

constexpr std::string_view magic = "\x93NUMPY";

struct Header {
    HeaderFields fields;
    std::uint64_t length = 0;
};

/// The entries of "{'descr': '<f4', 'fortran_order': False, 'shape': (4, 3, 2), }", without quotes and brackets.
HeaderFields parseDictionary(std::string_view text) {
    if (text.find('[') != std::string_view::npos) {
        throw Error("it holds records, not numbers; save one field of the array");
    }
    HeaderFields fields;
    std::string key;
    std::string value;
    bool inTuple = false;
    for (const char letter : text) {
        if (letter == '(' || letter == ')') {
            inTuple = letter == '(';
        } else if (inTuple) {
            value += letter == ',' || letter == 'L' ? ' ' : letter;  // Python 2 wrote "4L".
        } else if (letter == ':') {
            key = std::exchange(value, {});
        } else if (letter == ',' || letter == '}') {
            fields.add(std::exchange(key, {}), std::exchange(value, {}));
        } else if (letter != '{' && letter != '\'' && letter != '"') {
            value += letter;
        }
    }
    return fields;
}

Header readHeader(const std::filesystem::path& file) {
    constexpr std::size_t longestPreamble = 12;
    constexpr std::size_t longestDictionary = 1U << 20U;
    const std::string start = firstUnpackedBytes(file, longestPreamble);
    if (!start.starts_with(magic) || start.size() < longestPreamble) {
        throw Error("it does not begin as an .npy file does; write it with numpy.save");
    }
    const auto byte = [&](std::size_t index) -> std::size_t { return static_cast<unsigned char>(start[index]); };
    const std::size_t version = byte(magic.size());
    if (version < 1 || version > 3) {
        throw Error(fmt::format("it is of version {}, and only 1 to 3 are read; write it with numpy.save", version));
    }
    const std::size_t preamble = version == 1 ? 10 : longestPreamble;
    // The length is little-endian: two bytes in version 1, and four in later ones.
    const std::size_t length = byte(8) | byte(9) << 8U | (version == 1 ? 0 : byte(10) << 16U | byte(11) << 24U);
    const std::string bytes = firstUnpackedBytes(file, preamble + std::min(length, longestDictionary));
    if (bytes.size() < preamble + length) {
        throw Error(damaged("it is cut short within its header, or the header's length is wrong"));
    }
    return {parseDictionary(std::string_view(bytes).substr(preamble)), bytes.size()};
}

/// From a type such as "<f4".
SampleBlock storage(std::string_view description) {
    using enum SampleType;
    // clang-format off
    static const std::map<std::string_view, SampleType> types{
        {"b1", UInt8}, {"i1", Int8}, {"u1", UInt8}, {"i2", Int16}, {"u2", UInt16}, {"i4", Int32}, {"u4", UInt32},
        {"i8", Int64}, {"u8", UInt64}, {"f2", UInt16}, {"f4", Float32}, {"f8", Float64}};
    // clang-format on
    const std::string_view code = description.substr(description.find_first_of("<>|=") == 0 ? 1 : 0);
    const auto type = types.find(code);
    if (type == types.end()) {
        throw Error(fmt::format("its type {} is not one of real numbers of up to 64 bits; save it as float32",
                                quote(description)));
    }
    return {.type = type->second,
            .endian = description.starts_with('>') ? std::endian::big : std::endian::little,
            .halfFloats = code == "f2"};
}

/// In the order of the shape: (z, y, x), (frame, z, y, x), (z, y, x, component), or both further axes.
std::vector<BlockAxis> axesOfShape(const std::vector<std::int64_t>& shape) {
    std::vector<BlockAxis> axes(shape.size());
    std::ranges::transform(shape, axes.begin(), [](std::int64_t length) { return BlockAxis{length}; });
    const bool endsInChannels = looksLikeChannels(shape.back(), shape.front());
    if (shape.size() == 5 || (shape.size() == 4 && endsInChannels)) {
        axes.back().role = AxisRole::Component;
    }
    if (shape.size() == 5 || (shape.size() == 4 && !endsInChannels)) {
        axes.front().role = AxisRole::Frame;
    }
    return axes;
}

std::vector<BlockAxis> axesOf(const HeaderFields& fields, std::vector<std::string>& warnings) {
    std::vector<std::int64_t> shape = fields.numbers<std::int64_t>("shape", words(fields.text("shape")).size());
    if (shape.size() < 3 || shape.size() > 5) {
        throw Error(
            fmt::format("its array has {} axes, but a volume has 3 to 5; reshape it to (z, y, x)", shape.size()));
    }
    // A lone channel or time point may stand anywhere, as in (z, 1, y, x).
    const auto isFlat = [](const BlockAxis& axis) { return axis.role == AxisRole::Space && axis.length == 1; };
    if (std::ranges::any_of(axesOfShape(shape), isFlat) && std::ssize(shape) - std::ranges::count(shape, 1) >= 3) {
        std::erase(shape, 1);
        warnings.push_back(
            fmt::format("Axes of length 1 are passed over, which leaves the shape ({}).", fmt::join(shape, ", ")));
    }
    return axesOfShape(shape);
}

}  // namespace

bool isNpy(const std::filesystem::path& source) {
    return signatureOf(source, magic.size()) == magic;
}

FrameReader openNpy(const Input& input, Progress& /*progress*/) {
    const Header header = readHeader(input.source);
    SampleBlock block = storage(header.fields.text("descr"));
    std::vector<std::string> warnings;
    block.axes = axesOf(header.fields, warnings);
    const bool hasFrames = block.axes.front().role == AxisRole::Frame;
    if (header.fields.choice<bool>("fortran_order", {{"true", true}, {"false", false}})) {
        block.axisOrder = {2, 1, 0};
    } else {
        std::ranges::reverse(block.axes);
    }
    block.encoding = isGzip(input.source) ? Encoding::Gzip : Encoding::Raw;
    block.files = {input.source};
    block.skippedBytes = header.length;

    const auto isFurtherAxis = [](const BlockAxis& axis) { return axis.role != AxisRole::Space && axis.length > 1; };
    if (block.axes.size() == 4 && std::ranges::any_of(block.axes, isFurtherAxis)) {
        warnings.push_back(fmt::format("The array's four axes are taken as {}.",
                                       hasFrames ? "(frame, z, y, x)" : "(z, y, x, component)"));
    }
    return openBlock(block, input, {}, warnings);
}

}  // namespace isocast
