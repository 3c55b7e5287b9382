// Wavefront OBJ: vertices and faces. Materials, normals and groups do not change a distance.
#include <algorithm>
#include <utility>

#include "core/text.h"
#include "io/common/text_file.h"
#include "io/mesh/mesh.h"
#include "io/mesh/polygons.h"
#include "io/mesh/word_scanner.h"

namespace isocast {
namespace {

/// A corner is "v", "v/t", "v//n" or "v/t/n". v counts from 1, or back from the latest vertex if it is negative.
void readFace(WordScanner& scanner, Polygons& polygons) {
    int count = 0;
    for (auto word = scanner.wordOnLine(); !word.empty(); word = scanner.wordOnLine(), ++count) {
        const std::int64_t number = parseNumber<int>(word.substr(0, word.find('/'))).value_or(0);
        const std::int64_t index = number < 0 ? std::ssize(polygons.vertices) + number : number - 1;
        if (index < 0) {
            scanner.refuse(word, "the number of a vertex");
        }
        polygons.corners.push_back(static_cast<std::uint32_t>(index));
    }
    if (count < 3) {
        scanner.refuse("", "a face's third corner");
    }
    polygons.endFace();
}

/// Whether this can be a statement that we do not need. To skip a mangled vertex would renumber all that follow.
bool isKeyword(std::string_view word) {
    return std::ranges::all_of(word, [](char c) { return (c >= 'a' && c <= 'z') || c == '_'; }) || word == "curv2";
}

}  // namespace

Contents readObj(const Input& input, Progress& progress) {
    const std::string text = toUtf8(readWholeFile(input.source, progress), input.source);
    WordScanner scanner(text, progress);
    Polygons polygons;
    for (auto word = scanner.word(); !word.empty(); word = scanner.word()) {
        const std::string keyword = toLower(word);
        if (keyword == "v") {
            polygons.vertices.push_back(scanner.position());
        } else if (keyword == "f") {
            readFace(scanner, polygons);
        } else if (!isKeyword(keyword)) {
            scanner.refuse(word, "an OBJ statement");
        }
        scanner.skipLine();
    }
    return meshContents(std::move(polygons), input.source, progress);
}

}  // namespace isocast
