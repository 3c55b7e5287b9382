#include <algorithm>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "core/error.h"
#include "core/text.h"
#include "io/block/input_file.h"
#include "io/common/checks.h"
#include "io/common/encodings.h"
#include "io/common/text_file.h"
#include "io/mesh/assimp_import.h"
#include "io/mesh/mesh.h"
#include "io/mesh/polygons.h"
#include "io/mesh/word_scanner.h"

namespace isocast {
namespace {

constexpr std::size_t titleBytes = 80;
constexpr std::size_t headerBytes = titleBytes + 4;
constexpr std::size_t triangleBytes = 50;

/// How long a binary file with this header is.
std::uint64_t binaryLength(std::string_view bytes) {
    std::uint64_t count = 0;
    for (std::size_t i = headerBytes; i > titleBytes && bytes.size() >= headerBytes; --i) {
        count = count << 8U | static_cast<unsigned char>(bytes[i - 1]);
    }
    return headerBytes + count * triangleBytes;
}

/// The title of a binary file may start with "solid" too, but its count of triangles has a byte that no text has.
bool isText(std::string_view bytes) {
    if (binaryLength(bytes) == bytes.size()) {
        return false;
    }
    std::string start(bytes.substr(0, 1024));
    const bool isWide = wideEncoding(start) != nullptr;
    const bool hasZero = std::erase(start, '\0') > 0;
    return (isWide || !hasZero) && toLower(start).find("solid") != std::string::npos;
}

/// The records of a binary file's triangles, without the padding after them.
std::string_view binaryRecords(std::string_view bytes, std::vector<std::string>& warnings) {
    std::uint64_t length = binaryLength(bytes);
    const std::size_t filled = bytes.find_last_not_of(std::string_view("\0 \r\n", 4)) + 1;
    // A writer that streams cannot go back to fill in the count.
    if (length == headerBytes && filled > headerBytes) {
        const std::size_t count = (filled - headerBytes + triangleBytes - 1) / triangleBytes;
        if (headerBytes + count * triangleBytes <= bytes.size()) {
            length += count * triangleBytes;
            warnings.push_back(
                fmt::format("The header counts no triangles, so the {} that follow it were read.", count));
        }
    }
    if (bytes.size() < length || (filled > length && bytes.size() >= length + triangleBytes)) {
        throw Error(damaged(fmt::format("it has {} bytes, where a binary STL of its {} triangles has {}", bytes.size(),
                                        (length - headerBytes) / triangleBytes, length)));
    }
    return bytes.substr(headerBytes, length - headerBytes);
}

/// A binary file of just these records.
std::string binaryFileOf(std::string_view records) {
    std::string bytes(titleBytes, ' ');
    for (std::size_t count = records.size() / triangleBytes; bytes.size() < headerBytes; count >>= 8U) {
        bytes += static_cast<char>(count & 0xFFU);
    }
    return bytes.append(records);
}

/// In batches, since Assimp cannot be cancelled.
Polygons readBinary(std::string_view records, Progress& progress) {
    constexpr std::size_t batchBytes = 65536 * triangleBytes;
    progress.begin("Reading the mesh", records.size());
    Polygons polygons;
    polygons.vertices.reserve(records.size() / triangleBytes * 3);
    for (std::size_t first = 0; first < records.size(); first += batchBytes) {
        const std::string_view batch = records.substr(first, batchBytes);
        const TriangleMesh part = importWithAssimp(binaryFileOf(batch), "stl");
        polygons.vertices.insert(polygons.vertices.end(), part.vertices.begin(), part.vertices.end());
        progress.advance(batch.size());
    }
    polygons.corners.resize(polygons.vertices.size());
    std::iota(polygons.corners.begin(), polygons.corners.end(), 0);
    for (std::size_t end = 3; end <= polygons.corners.size(); end += 3) {
        polygons.ends.push_back(end);
    }
    return polygons;
}

/// The next word that does not begin a line "color R G B", which some writers add to a solid or a facet.
std::string_view nextKeyword(WordScanner& scanner) {
    std::string_view word = scanner.word();
    while (toLower(word) == "color") {
        scanner.skipLine();
        word = scanner.word();
    }
    return word;
}

void expect(WordScanner& scanner, std::string_view keyword) {
    if (const std::string_view word = nextKeyword(scanner); toLower(word) != keyword) {
        scanner.refuse(word, fmt::format("\"{}\"", keyword));
    }
}

void readFacet(WordScanner& scanner, Polygons& polygons) {
    // The normal is not needed, and is often not a number.
    std::string_view word = scanner.word();
    for (int skipped = 0; skipped < 4 && toLower(word) != "outer"; ++skipped) {
        word = nextKeyword(scanner);
    }
    expect(scanner, "loop");
    int count = 0;
    for (word = scanner.word(); toLower(word) == "vertex"; word = scanner.word(), ++count) {
        polygons.corners.push_back(static_cast<std::uint32_t>(polygons.vertices.size()));
        polygons.vertices.push_back(scanner.position());
    }
    if (count < 3 || toLower(word) != "endloop") {
        scanner.refuse(word, count < 3 ? "\"vertex\"" : "\"endloop\"");
    }
    expect(scanner, "endfacet");
    polygons.endFace();
}

Polygons readText(std::string_view text, Progress& progress) {
    WordScanner scanner(text, progress);
    Polygons polygons;
    for (auto word = scanner.word(); !word.empty(); word = scanner.word()) {
        if (!toLower(word).starts_with("solid")) {
            scanner.refuse(word, "\"solid\"");
        }
        scanner.skipLine();
        for (word = nextKeyword(scanner); toLower(word) == "facet"; word = nextKeyword(scanner)) {
            readFacet(scanner, polygons);
        }
        if (!toLower(word).starts_with("end")) {
            scanner.refuse(word, R"("facet" or "endsolid")");
        }
        scanner.skipLine();
    }
    return polygons;
}

}  // namespace

bool isStl(const std::filesystem::path& source) {
    const std::string start = firstBytes(source, 512);
    const bool isBinary = start.size() > headerBytes && binaryLength(start) == std::filesystem::file_size(source);
    return isBinary || (start.starts_with("solid") && start.find("facet normal") != std::string::npos);
}

Contents readStl(const Input& input, Progress& progress) {
    std::string bytes = readWholeFile(input.source, progress);
    std::vector<std::string> warnings;
    Polygons polygons = isText(bytes) ? readText(toUtf8(std::move(bytes), input.source), progress)
                                      : readBinary(binaryRecords(bytes, warnings), progress);
    Contents contents = meshContents(std::move(polygons), input.source, progress);
    contents.warnings.insert(contents.warnings.end(), warnings.begin(), warnings.end());
    return contents;
}

}  // namespace isocast
