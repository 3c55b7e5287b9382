#include "io/writers/nrrd_writer.h"

#include <bit>
#include <limits>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "io/common/length_units.h"
#include "io/writers/atomic_file.h"

namespace isocast {
namespace {

std::string_view nrrdTypeName(SampleType type) {
    if (type == SampleType::Float32) {
        return "float";
    }
    return type == SampleType::Float64 ? "double" : sampleTypeName(type);
}

/// With the fewest digits that read back exactly.
std::string vectorText(glm::dvec3 vector) {
    return fmt::format("({},{},{})", vector.x, vector.y, vector.z);
}

/// NRRD escapes quotation marks alone, so a space has to separate a last backslash from the closing mark.
std::string quotedName(std::string_view name) {
    std::string text = "\"";
    for (const char letter : name) {
        text += letter == '"' ? R"(\")" : std::string(1, letter);
    }
    return text + (name.ends_with('\\') ? " \"" : "\"");
}

std::string headerOf(const Dataset& dataset, SampleType type) {
    const glm::ivec3 size = dataset.volume->size();
    const Placement& placement = dataset.volume->placement();
    std::string header = "NRRD0005\n";
    const auto add = [&](std::string_view key, std::string_view value) {
        header += fmt::format("{}: {}\n", key, value);
    };
    add("type", nrrdTypeName(type));
    add("dimension", "3");
    if (dataset.units.isAnatomical) {
        add("space", "left-posterior-superior");
    } else {
        add("space dimension", "3");
    }
    if (const std::string unit = dataset.units.isAnatomical ? "mm" : canonicalLengthUnit(dataset.units.length);
        !unit.empty()) {
        add("space units", fmt::format("{0} {0} {0}", quotedName(unit)));
    }
    add("sizes", fmt::format("{} {} {}", size.x, size.y, size.z));
    add("kinds", "domain domain domain");
    add("space directions", fmt::format("{} {} {}", vectorText(placement.steps()[0]), vectorText(placement.steps()[1]),
                                        vectorText(placement.steps()[2])));
    add("space origin", vectorText(placement.origin()));
    if (!dataset.units.value.empty()) {
        add("sample units", dataset.units.value);
    }
    add("endian", std::endian::native == std::endian::little ? "little" : "big");
    add("encoding", "raw");
    return header + '\n';
}

/// A slice at a time, so that no second copy of the volume is held.
template <typename Real>
void writeValues(AtomicFile& output, const Volume& volume) {
    const glm::ivec3 sliceSize(volume.size().x, volume.size().y, 1);
    std::vector<Real> slice(pointCount(sliceSize));
    for (int z = 0; z < volume.size().z; ++z) {
        forEachPoint(sliceSize, [&](glm::ivec3 inSlice) {
            const glm::ivec3 point(inSlice.x, inSlice.y, z);
            slice[linearIndex(inSlice, sliceSize)] =
                volume.isMissing(point) ? std::numeric_limits<Real>::quiet_NaN() : static_cast<Real>(volume.at(point));
        });
        output.write(std::as_bytes(std::span(slice)));
    }
}

}  // namespace

void writeNrrd(const std::filesystem::path& file, const Dataset& dataset) {
    const Volume& volume = *dataset.volume;
    const bool isRescaled = volume.scale() != ValueScale{};
    const SampleType type = isRescaled ? SampleType::Float64 : volume.samples().type();
    AtomicFile output(file);
    // A comment pads the header, so that the samples are aligned and can be mapped.
    std::string header = headerOf(dataset, type);
    header.back() = '#';
    header.append(7 - (header.size() + 1) % 8, ' ').append("\n\n");
    output.write(header);
    if (!isRescaled && volume.statistics().missing == 0) {
        output.write(volume.samples().bytes());
    } else if (type == SampleType::Float32) {
        writeValues<float>(output, volume);
    } else {
        writeValues<double>(output, volume);
    }
    output.commit();
}

}  // namespace isocast
