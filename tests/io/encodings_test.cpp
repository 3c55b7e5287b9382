#include "io/common/encodings.h"

#include <gtest/gtest.h>

namespace isocast::test {
namespace {

template <typename Unit>
std::string inWideBytes(std::basic_string_view<Unit> text, bool isBigEndian) {
    std::string bytes;
    for (const Unit unit : text) {
        for (std::size_t i = 0; i < sizeof unit; ++i) {
            bytes += static_cast<char>(unit >> 8 * (isBigEndian ? sizeof unit - 1 - i : i));
        }
    }
    return bytes;
}

std::optional<std::string> decodedWide(const std::string& bytes) {
    Progress progress;
    return decodeWide(bytes, progress);
}

TEST(Encodings, DecodesWideTextAsTheCompilerEncodesIt) {
    const std::string expected = "xµ€𝑥\U0010FFFF";
    for (const bool isBigEndian : {false, true}) {
        EXPECT_EQ(decodedWide(inWideBytes<char16_t>(u"xµ€𝑥\U0010FFFF", isBigEndian)), expected);
        EXPECT_EQ(decodedWide(inWideBytes<char16_t>(u"\uFEFFxµ€𝑥\U0010FFFF", isBigEndian)), expected);
        EXPECT_EQ(decodedWide(inWideBytes<char32_t>(U"\uFEFFxµ€𝑥\U0010FFFF", isBigEndian)), expected);
    }
}

TEST(Encodings, RefusesBrokenWideText) {
    for (const std::u16string_view text : {u"x\xD835", u"x\xD835y", u"x\xDC65y"}) {
        EXPECT_EQ(decodedWide(inWideBytes(text, false)), std::nullopt);
    }
    for (const std::u32string_view text : {U"\uFEFF\x110000", U"\uFEFF\xD835\xDC65"}) {
        EXPECT_EQ(decodedWide(inWideBytes(text, false)), std::nullopt);
    }
    EXPECT_EQ(decodedWide(inWideBytes<char16_t>(u"xy", false) + "z"), std::nullopt);
}

TEST(Encodings, TakesWhatIsNotUtf8ForTheWesternCodePage) {
    EXPECT_EQ(asUtf8("xµ€𝑥"), "xµ€𝑥");
    EXPECT_EQ(asUtf8("\xB5m \x80\x9F"), "µm €Ÿ");
    EXPECT_EQ(asUtf8("\x80\x81"), "\u0080\u0081") << "The code page has no 0x81, so this is Latin-1";
    EXPECT_EQ(asUtf8("\xE2\x82"), "â‚") << "Cut short";
    EXPECT_EQ(asUtf8("\xC0\xAF"), "À¯") << "Longer than needed";
    EXPECT_EQ(asUtf8("\xED\xA0\xB5"), "í\u00A0µ") << "A surrogate";
}

}  // namespace
}  // namespace isocast::test
