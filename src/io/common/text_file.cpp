#include "io/common/text_file.h"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <memory>
#include <optional>
#include <system_error>

#include <iconv.h>

#include "core/error.h"

namespace isocast {
namespace {

/// How much is read or decoded between two reports of progress.
constexpr std::size_t chunkBytes = 1 << 16;

/// Nothing if the bytes are not in that encoding.
std::optional<std::string> decode(std::string bytes, const char* encoding, Progress& progress) {
    const std::unique_ptr<void, int (*)(iconv_t)> converter(iconv_open("UTF-8", encoding), iconv_close);
    std::string text;
    std::string chunk(std::min(chunkBytes, 3 * bytes.size()), '\0');
    char* in = bytes.data();
    for (std::size_t inLeft = bytes.size(); inLeft > 0;) {
        const std::size_t before = inLeft;
        char* out = chunk.data();
        std::size_t outLeft = chunk.size();
        iconv(converter.get(), &in, &inLeft, &out, &outLeft);
        if (inLeft == before) {
            return std::nullopt;
        }
        text.append(chunk.data(), out);
        progress.advance(before - inLeft);
    }
    return text;
}

std::string decodeFile(std::string bytes, const std::filesystem::path& file, Progress& progress) {
    const char* encoding = wideEncoding(bytes);
    if (encoding == nullptr) {
        bytes.erase(0, bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0);
        return bytes;
    }
    progress.begin("Decoding the text", bytes.size());
    std::optional<std::string> text = decode(std::move(bytes), encoding, progress);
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

const char* wideEncoding(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return "UTF-32";
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return "UTF-16";
    }
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
        return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    }
    return nullptr;
}

std::string asUtf8(std::string_view text) {
    Progress unwatched;
    // The code page leaves five bytes undefined, and Latin-1 none.
    for (const char* encoding : {"UTF-8", "CP1252"}) {
        if (const std::optional<std::string> decoded = decode(std::string(text), encoding, unwatched)) {
            return *decoded;
        }
    }
    return decode(std::string(text), "ISO-8859-1", unwatched).value_or("");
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
