#include "io/common/encodings.h"

#include <algorithm>
#include <array>
#include <bit>

#include "core/assertion.h"

namespace isocast {
namespace {

struct WideEncoding {
    const char* name;
    std::size_t unitBytes;
    bool isBigEndian;
    bool hasMark;
};

std::optional<WideEncoding> detectWideEncoding(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return WideEncoding{"UTF-32", 4, bytes[0] == 0, true};
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return WideEncoding{"UTF-16", 2, bytes[0] == '\xFE', true};
    }
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
        return WideEncoding{bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE", 2, bytes[0] == 0, false};
    }
    return std::nullopt;
}

char32_t takeUnit(std::string_view& bytes, const WideEncoding& encoding) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < encoding.unitBytes; ++i) {
        unit = unit << 8 | static_cast<unsigned char>(bytes[encoding.isBigEndian ? i : encoding.unitBytes - 1 - i]);
    }
    bytes.remove_prefix(encoding.unitBytes);
    return unit;
}

// UTF-16 writes a character past the first 2^16 as a high and a low surrogate, with ten bits in each.
constexpr char32_t highSurrogates = 0xD800;
constexpr char32_t lowSurrogates = 0xDC00;
constexpr char32_t surrogatesOfAKind = 1 << 10;

bool isSurrogate(char32_t unit, char32_t kind) {
    return unit >= kind && unit < kind + surrogatesOfAKind;
}

bool isCharacter(char32_t code) {
    return code <= 0x10FFFF && !isSurrogate(code, highSurrogates) && !isSurrogate(code, lowSurrogates);
}

// In UTF-8 the first byte starts with as many ones as there are bytes. Each other one is 10 and six bits of the code.
int utf8Length(char32_t code) {
    return code < 0x80 ? 1 : (code < 0x800 ? 2 : (code < 0x10000 ? 3 : 4));
}

void appendUtf8(std::string& text, char32_t code) {
    constexpr std::array<char32_t, 4> leadingBits{0, 0b1100'0000, 0b1110'0000, 0b1111'0000};
    int following = utf8Length(code) - 1;
    text += static_cast<char>(leadingBits[following] | code >> (6 * following));
    while (following-- > 0) {
        text += static_cast<char>(0b1000'0000 | (code >> (6 * following) & 0b11'1111));
    }
}

bool isUtf8(std::string_view text) {
    while (!text.empty()) {
        const auto first = static_cast<unsigned char>(text.front());
        const int ones = std::countl_one(first);
        const int length = std::max(ones, 1);
        if (ones > 4 || length > std::ssize(text)) {
            return false;
        }
        char32_t code = first & (0xFFU >> ones);
        for (const unsigned char next : text.substr(1, length - 1)) {
            if (std::countl_one(next) != 1) {
                return false;
            }
            code = code << 6 | (next & 0b11'1111U);
        }
        if (ones == 1 || !isCharacter(code) || utf8Length(code) != length) {
            return false;
        }
        text.remove_prefix(length);
    }
    return true;
}

/// Code page 1252 is Latin-1 but for the bytes from 0x80 to 0x9F. Zero for the five that it leaves undefined.
char32_t inCodePage1252(unsigned char byte) {
    using namespace std::string_view_literals;
    constexpr std::u32string_view own = U"€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ"sv;
    static_assert(own.size() == 0xA0 - 0x80);
    return byte >= 0x80 && byte < 0xA0 ? own[byte - 0x80] : byte;
}

}  // namespace

const char* wideEncoding(std::string_view bytes) {
    const std::optional<WideEncoding> encoding = detectWideEncoding(bytes);
    return encoding ? encoding->name : nullptr;
}

std::optional<std::string> decodeWide(std::string_view bytes, Progress& progress) {
    constexpr std::size_t bytesPerReport = 1 << 16;
    const std::optional<WideEncoding> encoding = detectWideEncoding(bytes);
    assertThat(encoding.has_value());
    if (bytes.size() % encoding->unitBytes != 0) {
        return std::nullopt;
    }
    std::size_t leftAtReport = bytes.size();
    bytes.remove_prefix(encoding->hasMark ? encoding->unitBytes : 0);
    std::string text;
    while (!bytes.empty()) {
        char32_t code = takeUnit(bytes, *encoding);
        if (encoding->unitBytes == 2 && isSurrogate(code, highSurrogates) && !bytes.empty()) {
            if (const char32_t low = takeUnit(bytes, *encoding); isSurrogate(low, lowSurrogates)) {
                code = 0x10000 + (code - highSurrogates) * surrogatesOfAKind + (low - lowSurrogates);
            }
        }
        if (!isCharacter(code)) {
            return std::nullopt;
        }
        appendUtf8(text, code);
        if (bytes.empty() || leftAtReport - bytes.size() >= bytesPerReport) {
            progress.advance(leftAtReport - bytes.size());
            leftAtReport = bytes.size();
        }
    }
    return text;
}

std::string asUtf8(std::string_view text) {
    if (isUtf8(text)) {
        return std::string(text);
    }
    const bool isLatin1 = std::ranges::any_of(text, [](char byte) { return byte != 0 && inCodePage1252(byte) == 0; });
    std::string converted;
    for (const unsigned char byte : text) {
        appendUtf8(converted, isLatin1 ? byte : inCodePage1252(byte));
    }
    return converted;
}

}  // namespace isocast
