#include "io/raw/raw.h"

#include <algorithm>

#include <fmt/format.h>

#include "io/block/decompression.h"
#include "io/block/input_file.h"
#include "io/block/sample_block.h"
#include "io/common/checks.h"
#include "io/load.h"
#include "io/raw/raw_layout.h"
#include "io/unsupported_formats.h"

namespace isocast {
namespace {

template <typename T>
std::optional<T> firstOf(const std::optional<T>& preferred, const std::optional<T>& fallback) {
    return preferred ? preferred : fallback;
}

}  // namespace

FrameReader openRaw(const Input& input, Progress& /*progress*/) {
    const std::filesystem::path file = input.source;
    const RawOptions named = rawOptionsInName(file);
    const std::optional<glm::ivec3> size = firstOf(input.raw.size, named.size);
    const std::optional<SampleType> type = firstOf(input.raw.type, named.type);
    const std::uint64_t length = InputFile(file).size();
    // If the user gives a size, the file is raw whatever its first bytes suggest.
    const auto refuseOtherFormats = [&] {
        if (!input.raw.size) {
            refuseUnsupportedFormat(file);
        }
    };
    if (!size || !type) {
        refuseOtherFormats();
        throw RawLayoutNeeded(file, fmt::format("it has no header that Isocast knows; if its {} bytes are raw "
                                                "samples, give --dims X,Y,Z and --type",
                                                length));
    }

    const std::uint64_t offset = input.raw.offset.value_or(0);
    const std::uint64_t found = length - std::min(offset, length);
    const std::uint64_t expected =
        checkedProduct(pointCount(checkedVolumeSize({size->x, size->y, size->z})), bytesPerSample(*type));
    // The length is the only check that there is on the layout, so it has to fit exactly.
    const bool fits = found == expected;
    if (!fits && !isGzip(file)) {
        refuseOtherFormats();
        throw RawLayoutNeeded(
            file,
            fmt::format("{}x{}x{} samples of {} take {} bytes, but it has {}{}; check --dims, --type and --offset",
                        size->x, size->y, size->z, sampleTypeName(*type), expected, found,
                        offset > 0 ? " after the offset" : ""));
    }
    const std::optional<std::endian> endian = firstOf(input.raw.endian, named.endian);
    const SampleBlock block{
        .axes = {{size->x}, {size->y}, {size->z}},
        .type = *type,
        .endian = endian.value_or(std::endian::little),
        .encoding = fits ? Encoding::Raw : Encoding::Gzip,
        .files = {file},
        .skippedBytes = offset,
        .placement = Placement::axisAligned(glm::dvec3(0), input.raw.spacing.value_or(glm::dvec3(1)))};
    std::vector<std::string> warnings;
    if (!endian && bytesPerSample(*type) > 1 && hintsAtBigEndian(file)) {
        warnings.emplace_back(
            "The samples are read as little-endian. If the name means big-endian, give --endian big.");
    }
    return openBlock(block, input, {}, warnings);
}

}  // namespace isocast
