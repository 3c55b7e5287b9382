#include <gmock/gmock.h>

#include "io/raw/raw_layout.h"
#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

TEST(RawName, GivesTheByteOrderAfterTheLayoutOrSpeltOut) {
    for (const char* name : {"v_2x3x4_uint16_be.raw", "v_2x3x4_BE_uint16.raw", "v_2x3x4_uint16_msb.raw",
                             "le_mans_uint16be.raw", "big_endian_2x3x4_uint16.raw", "v_uint16BigEndian.raw"}) {
        EXPECT_EQ(rawOptionsInName(name).endian, std::endian::big) << name;
        EXPECT_EQ(rawOptionsInName(name).type, SampleType::UInt16) << name;
    }
    EXPECT_EQ(rawOptionsInName("be_foil_uint16-little-endian.raw").endian, std::endian::little);
}

TEST(RawName, GetsAWarningIfItMayMeanBigEndian) {
    const TemporaryFolder folder;
    const auto file = folder.write("Be_foil_2x3x4_uint16.raw", ramp<std::uint16_t>(24));
    EXPECT_TRUE(isRamp(loadFrom(file)));
    EXPECT_THAT(loadFrom(file).warnings, ElementsAre(HasSubstr("--endian big")));
    EXPECT_THAT(loadFrom(file, {.raw = {.endian = std::endian::little}}).warnings, ElementsAre());
    EXPECT_THAT(loadFrom(file).info.files, ElementsAre(file));
}

TEST(UnsupportedFormat, IsNamedAndNotTakenForRawSamples) {
    const TemporaryFolder folder;
    const auto names = [](const char* cause) { return AllOf(HasSubstr(cause), Not(HasSubstr("--dims"))); };
    EXPECT_THAT(refusalOf(folder.write("a.vti", "<?xml version=\"1.0\"?>\n<VTKFile type=\"ImageData\">")),
                names("XML"));
    EXPECT_THAT(refusalOf(folder.write("a.mrc.bz2", bzip2("a map"))), names("bunzip2"));
    EXPECT_THAT(refusalOf(folder.write("a_2x3x4_uint8.raw.bz2", bzip2(ramp<char>(24)))), names("bunzip2"));
    EXPECT_THAT(refusalOf(folder.write("slices/1.BMP", "BM and a picture")), names("BMP picture"));
    EXPECT_THAT(refusalOf(folder / "slices"), names("BMP pictures"));
    EXPECT_THAT(refusalOf(folder.write("a.raw", "BM by chance")), HasSubstr("--dims"));
    EXPECT_EQ(loadFrom(folder.write("a.bin", "PK\3\4four"), {.raw = {glm::ivec3(2), SampleType::UInt8}}).info.format,
              "raw");
}

}  // namespace
}  // namespace isocast::test
