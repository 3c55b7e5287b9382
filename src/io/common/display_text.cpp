#include "io/common/display_text.h"

#include <array>
#include <bit>

namespace isocast::dicom {
namespace {

/// The bytes of the character that `text` begins with, or 0 if it is invalid or a control. RFC 3629, section 3.
std::size_t lengthOfPrintable(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const std::size_t length = std::countl_one(lead);
    if (length == 0) {
        return lead >= ' ' && lead <= '~' ? 1 : 0;
    }
    if (length < 2 || length > 4 || length > text.size()) {
        return 0;
    }
    // The first byte begins with `length` ones and a zero, and each later one with the bits 10. The rest is the code.
    char32_t code = lead & (0x7FU >> length);
    for (const char next : text.substr(1, length - 1)) {
        if ((next & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (next & 0x3F);
    }
    // Anything less has a shorter form, or is one of the C1 controls.
    constexpr std::array<char32_t, 3> least{0xA0, 0x800, 0x10000};
    const bool isSurrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= least[length - 2] && code <= 0x10FFFF && !isSurrogate ? length : 0;
}

}  // namespace

std::string displayable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const std::size_t length = lengthOfPrintable(text);
        shown += length > 0 ? text.substr(0, length) : "?";
        text.remove_prefix(length > 0 ? length : 1);
    }
    return shown;
}

}  // namespace isocast::dicom
