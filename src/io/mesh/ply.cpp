// Turk's polygon file format, in text and in either byte order.
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include <fmt/format.h>

#include "core/error.h"
#include "core/text.h"
#include "io/block/input_file.h"
#include "io/common/checks.h"
#include "io/common/text_file.h"
#include "io/mesh/mesh.h"
#include "io/mesh/ply_header.h"
#include "io/mesh/polygons.h"

namespace isocast {
namespace {

/// The numbers after the header.
class Body {
public:
    /// `lineEnd` is the most that may end the header's last line: the data's first byte can look like more of it.
    Body(WordScanner& scanner, std::optional<std::endian> endian, std::string_view lineEnd)
        : scanner_(scanner), endian_(endian), bytes_(scanner.rest()) {
        bytes_.remove_prefix(std::min(bytes_.find_first_not_of(" \t"), bytes_.size()));
        bytes_.remove_prefix(bytes_.starts_with(lineEnd) ? lineEnd.size() : std::min<std::size_t>(bytes_.size(), 1));
    }

    double next(SampleType type) {
        if (!endian_) {
            return scanner_.number(scanner_.word());
        }
        return visitSampleType(type, [this]<typename T>(T) {
            std::array<char, sizeof(T)> raw{};
            if (bytes_.copy(raw.data(), raw.size()) < raw.size()) {
                throw Error(damaged("it is cut short: it has less data than its header lists"));
            }
            bytes_.remove_prefix(raw.size());
            bytesRead_ += raw.size();
            if (endian_ != std::endian::native) {
                std::ranges::reverse(raw);
            }
            return static_cast<double>(std::bit_cast<T>(raw));
        });
    }

    /// The binary data that has been read since the last call. The scanner reports text itself.
    [[nodiscard]] std::size_t takeBytesRead() { return std::exchange(bytesRead_, 0); }

    void finish() {
        if (!(endian_ ? trim(bytes_) : scanner_.word()).empty()) {
            throw Error(damaged("it has more data than its header lists"));
        }
    }

private:
    WordScanner& scanner_;
    std::optional<std::endian> endian_;
    std::string_view bytes_;
    std::size_t bytesRead_ = 0;
};

std::uint32_t asIndex(double value) {
    if (value < 0 || value > std::numeric_limits<std::uint32_t>::max() || value != std::floor(value)) {
        throw Error(damaged(fmt::format("it has {} as a list's length or a vertex's number", value)));
    }
    return static_cast<std::uint32_t>(value);
}

/// The values of each property of one element.
using Record = std::vector<std::vector<double>>;

void readRecord(Body& body, const ply::Element& element, Record& record) {
    for (std::size_t i = 0; i < record.size(); ++i) {
        const ply::Property& property = element.properties[i];
        record[i].clear();
        for (auto left = property.lengthType ? asIndex(body.next(*property.lengthType)) : 1; left > 0; --left) {
            record[i].push_back(body.next(property.type));
        }
    }
}

std::size_t findProperty(const ply::Element& element, std::string_view name, bool isList) {
    // The corners are "vertex_indices" or "vertex_index".
    const auto found = std::ranges::find_if(element.properties, [&](const ply::Property& property) {
        return isList ? property.lengthType && property.name.starts_with(name)
                      : !property.lengthType && property.name == name;
    });
    if (found == element.properties.end()) {
        throw Error(fmt::format("its element \"{}\" has no {}", element.name, isList ? "list of vertices" : name));
    }
    return found - element.properties.begin();
}

void addFace(std::span<const double> corners, Polygons& polygons) {
    for (const double corner : corners) {
        polygons.corners.push_back(asIndex(corner));
    }
    polygons.endFace();
}

/// -1 starts a new strip. Every second triangle of one runs the other way round.
void addStrips(std::span<const double> corners, Polygons& polygons) {
    std::size_t length = 0;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        length = corners[i] == -1 ? 0 : length + 1;
        if (length >= 3) {
            addFace(std::array{corners[i - 1 - length % 2], corners[i - 2 + length % 2], corners[i]}, polygons);
        }
    }
}

void readElement(Body& body, const ply::Element& element, Polygons& polygons, Progress& progress) {
    if (element.count == 0 || element.properties.empty()) {
        return;
    }
    Record record(element.properties.size());
    const auto forEachRecord = [&](const auto& take) {
        for (std::uint32_t i = 0; i < element.count; ++i) {
            progress.advance(body.takeBytesRead());
            readRecord(body, element, record);
            take();
        }
    };
    if (element.name == "vertex") {
        const auto& x = record[findProperty(element, "x", false)];
        const auto& y = record[findProperty(element, "y", false)];
        const auto& z = record[findProperty(element, "z", false)];
        forEachRecord([&] { polygons.vertices.emplace_back(x[0], y[0], z[0]); });
    } else if (element.name == "face" || element.name == "tristrips") {
        const auto& corners = record[findProperty(element, "vertex_ind", true)];
        const auto add = element.name == "face" ? addFace : addStrips;
        forEachRecord([&] { add(corners, polygons); });
    } else {
        forEachRecord([] {});
    }
}

}  // namespace

bool isPly(const std::filesystem::path& source) {
    const std::string start = firstBytes(source, 4);
    return start == "ply\n" || start == "ply\r";
}

Contents readPly(const Input& input, Progress& progress) {
    const std::string bytes = toUtf8(readWholeFile(input.source, progress), input.source);
    WordScanner scanner(bytes, progress);
    const ply::Header header = ply::readHeader(scanner);
    Body body(scanner, header.endian, bytes.starts_with("ply\r") && !bytes.starts_with("ply\r\n") ? "\r" : "\r\n");
    Polygons polygons;
    for (const ply::Element& element : header.elements) {
        readElement(body, element, polygons, progress);
    }
    body.finish();
    return meshContents(std::move(polygons), input.source, progress);
}

}  // namespace isocast
