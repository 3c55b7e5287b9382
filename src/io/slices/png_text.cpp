// Editors may move a text behind the pixels, where libpng finds it only by decoding them, so the chunks are walked
// here.
#include "io/slices/png_text.h"

#include <cstdint>
#include <fstream>

#include <fmt/format.h>
#include <zlib.h>

#include "core/error.h"

namespace isocast {
namespace {

constexpr std::size_t longestText = 1 << 20;

std::string take(std::istream& stream, std::size_t count) {
    std::string bytes(count, '\0');
    bytes.resize(stream.read(bytes.data(), std::ssize(bytes)).gcount());
    return bytes;
}

std::uint32_t bigEndian(std::string_view bytes) {
    std::uint32_t number = 0;
    for (const char byte : bytes.substr(0, 4)) {
        number = number << 8U | static_cast<std::uint8_t>(byte);
    }
    return number;
}

std::optional<std::string> inflated(std::string_view packed) {
    std::string text(longestText, '\0');
    uLongf size = text.size();
    const int result = uncompress(reinterpret_cast<Bytef*>(text.data()), &size,
                                  reinterpret_cast<const Bytef*>(packed.data()), packed.size());
    return result == Z_OK ? std::optional(text.substr(0, size)) : std::nullopt;
}

/// `body` follows the keyword and its zero (PNG specification, 11.3.3).
std::optional<std::string> textOfChunk(std::string_view type, std::string_view body) {
    if (type == "tEXt" || body.empty()) {
        return std::string(body);
    }
    if (type == "zTXt") {
        return inflated(body.substr(1));
    }
    const std::size_t languageEnd = body.find('\0', 2);
    const std::size_t titleEnd = languageEnd == std::string_view::npos ? languageEnd : body.find('\0', languageEnd + 1);
    if (titleEnd == std::string_view::npos) {
        return std::nullopt;
    }
    return body.front() == 0 ? std::string(body.substr(titleEnd + 1)) : inflated(body.substr(titleEnd + 1));
}

}  // namespace

std::optional<std::string> readPngText(const std::filesystem::path& file, std::string_view keyword) {
    std::ifstream stream(file, std::ios::binary);
    if (take(stream, 8) != "\x89PNG\r\n\x1A\n") {
        return std::nullopt;
    }
    const std::string opening = std::string(keyword) + '\0';
    for (std::string head = take(stream, 8); head.size() == 8; head = take(stream, 8)) {
        const std::uint32_t length = bigEndian(head);
        const std::string type = head.substr(4);
        if ((type != "tEXt" && type != "zTXt" && type != "iTXt") || length > longestText) {
            stream.seekg(std::streamoff{length} + 4, std::ios::cur);
            continue;
        }
        const std::string data = take(stream, length);
        const std::uint32_t checksum = bigEndian(take(stream, 4));
        if (data.starts_with(opening)) {
            const std::string checked = type + data;
            const bool isWhole = checksum == crc32_z(0, reinterpret_cast<const Bytef*>(checked.data()), checked.size());
            if (auto text = isWhole ? textOfChunk(type, data.substr(opening.size())) : std::nullopt) {
                return text;
            }
            throw LoadError(file, fmt::format("its {} is damaged; copy the picture again", keyword));
        }
    }
    return std::nullopt;
}

}  // namespace isocast
