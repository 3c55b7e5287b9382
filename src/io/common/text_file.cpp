#include "io/common/text_file.h"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <optional>
#include <system_error>

#include "core/error.h"
#include "io/common/encodings.h"

namespace isocast {
namespace {

/// How much is read between two reports of progress.
constexpr std::size_t chunkBytes = 1 << 16;

std::string decodeFile(std::string bytes, const std::filesystem::path& file, Progress& progress) {
    const char* encoding = wideEncoding(bytes);
    if (encoding == nullptr) {
        bytes.erase(0, bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0);
        return bytes;
    }
    progress.begin("Decoding the text", bytes.size());
    std::optional<std::string> text = decodeWide(bytes, progress);
    if (!text) {
        throw LoadError(file, std::string("it starts as ") + encoding + " text, but is cut short or is no text");
    }
    return std::move(*text);
}

std::string readBytes(const std::filesystem::path& file, Progress& progress) {
    std::ifstream stream(file, std::ios::binary);
    if (!stream || std::filesystem::is_directory(file)) {
        throw LoadError(file, "it cannot be read: " + std::generic_category().message(stream ? EISDIR : errno));
    }
    std::error_code isPipe;
    const std::uintmax_t size = std::filesystem::file_size(file, isPipe);
    progress.begin("Reading the text", isPipe ? 0 : size);
    std::string bytes;
    bytes.reserve(isPipe ? 0 : size);
    for (std::string chunk(chunkBytes, '\0'); stream;) {
        stream.read(chunk.data(), chunkBytes);
        bytes.append(chunk, 0, stream.gcount());
        progress.advance(stream.gcount());
    }
    if (stream.bad()) {
        throw LoadError(file, "it cannot be read to its end");
    }
    return bytes;
}

}  // namespace

std::string toUtf8(std::string bytes, const std::filesystem::path& file) {
    Progress unwatched;
    return decodeFile(std::move(bytes), file, unwatched);
}

std::vector<std::string> readTextLines(const std::filesystem::path& file) {
    Progress unwatched;
    return readTextLines(file, unwatched);
}

std::vector<std::string> readTextLines(const std::filesystem::path& file, Progress& progress) {
    const std::string text = decodeFile(readBytes(file, progress), file, progress);
    progress.begin("Splitting the lines", text.size());
    std::vector<std::string> lines;
    for (std::size_t start = 0; start < text.size();) {
        const auto endsLine = [](char letter) { return letter == '\r' || letter == '\n'; };
        const std::size_t end = std::find_if(text.data() + start, text.data() + text.size(), endsLine) - text.data();
        lines.push_back(text.substr(start, end - start));
        progress.advance(end + 1 - start);
        start = end + (text.compare(end, 2, "\r\n") == 0 ? 2 : 1);
    }
    return lines;
}

}  // namespace isocast
