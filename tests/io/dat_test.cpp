#include <gmock/gmock.h>

#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Dat : public testing::Test {
protected:
    /// 2x3x4 shorts.
    [[nodiscard]] std::filesystem::path write(const std::string& rest) const {
        return folder.write(
            "ma tête.DAT",
            "\xEF\xBB\xBFObjectFileName:\tma tête.raw\r\n RESOLUTION : 2 3 4\r\nFormat: USHORT\r\n" + rest);
    }

    TemporaryFolder folder;
    const std::filesystem::path samples = folder.write("ma tête.raw", ramp<std::uint16_t>(24));
};

TEST_F(Dat, OpensByEitherFile) {
    EXPECT_EQ(sampleAt(loadFrom(write("SliceThickness: 1 2 3\nObjectModel: I\nTaggedFileName: ---")), {1, 2, 9}), 21);
    EXPECT_EQ(sampleAt(loadFrom(samples), {1, 2, 9}), 21);
    EXPECT_EQ(loadFrom(samples, {.raw = {glm::ivec3(4, 3, 2), SampleType::Int16}}).info.format, "raw");
    EXPECT_THAT(refusalOf(folder.write("ma tête.bin", "other")), HasSubstr("--dims"));
}

TEST_F(Dat, LeavesBareSamplesOfThatExtensionRaw) {
    EXPECT_TRUE(isRamp(loadFrom(folder.write("2x3x4_uint8.dat", ramp<char>(24)))));
}

TEST_F(Dat, PlacesByTheBasisAndTheWorldMatrix) {
    const std::string basis = "BasisVector1: 0 -6 0\nBasisVector2: 2 0 0\nBasisVector3: 0 0 4\n";
    EXPECT_EQ(sampleAt(loadFrom(write(basis)), {2, 0.5, -1.5}), 1);
    EXPECT_EQ(
        sampleAt(loadFrom(write(basis +
                                "Offset: 0 0 0\nWorldVector1: 1 0 0 10\nWorldVector2: 0 1 0 0\nWorldVector3: 0 0 2 0")),
                 {7, 1.5, 1}),
        3);
}

TEST_F(Dat, ReadsVectorsSequencesAndRanges) {
    folder.write("v.raw.gz", gzip("skip" + ramp<float>(32, std::endian::big)));
    const auto file = folder.write("v.dat",
                                   "RawFile: v.raw\nResolution: 2 2 2\nFormat: Vec2FLOAT32\nSequences: 2\nByteOrder: "
                                   "BigEndian\nByteOffset: 4\nDataRange: 0 1\nValueRange: 100 102\n");
    EXPECT_TRUE(isRamp(loadFrom(file, {.frame = 1, .component = 1}), 134, 4));
}

TEST_F(Dat, RefusesWhatItCannotReadRight) {
    EXPECT_THAT(refusalOf(write("SliceOrder: -z")), HasSubstr("SliceOrder"));
    EXPECT_THAT(refusalOf(write("ObjectModel: RGB")), HasSubstr("cut short"));
    EXPECT_THAT(refusalOf(write("SliceThickness: 0,5 1 1")), HasSubstr("decimal commas"));
    EXPECT_THAT(refusalOf(samples), HasSubstr("tête.DAT: "));
}

TEST_F(Dat, TellsByItsLengthWhetherRgbaHasFourChannels) {
    EXPECT_TRUE(isRamp(loadFrom(write("ObjectModel: RGBA"))));
    remove(samples);
    folder.write("ma tête.raw.gz", gzip(ramp<std::uint16_t>(24)));
    EXPECT_TRUE(isRamp(loadFrom(write("ObjectModel: RGBA"))));
    folder.write("ma tête.raw", ramp<std::uint16_t>(96));
    EXPECT_TRUE(isRamp(loadFrom(write("ObjectModel: RGBA"), {.component = 3}), 3, 4));
    folder.write("ma tête.raw", ramp<std::uint16_t>(48));
    EXPECT_THAT(refusalOf(write("ObjectModel: RGBA")), HasSubstr("cut short"));
}

TEST_F(Dat, AppliesTheMatrixOfVoreen) {
    const std::string rows =
        "TransformMatrix: row0\t0 -1 0 10\nTransformMatrix: row1\t1 0 0 0\nTransformMatrix: row2 0 0 2 0\n";
    EXPECT_EQ(sampleAt(loadFrom(write(rows + "TransformMatrix: row3 0 0 0 1")), {8, 1, 6}), 23);
    EXPECT_THAT(refusalOf(write(rows + "TransformMatrix: row3 0 0 1 1")), HasSubstr("row3"));
    EXPECT_THAT(loadFrom(write("TransformMatrix: 0 1 0")).warnings, ElementsAre(HasSubstr("not applied")));
}

TEST_F(Dat, PutsTheFirstSampleAtOrigin) {
    EXPECT_EQ(sampleAt(loadFrom(write("Origin: 10 20 30")), {11, 22, 33}), 23);
    EXPECT_THAT(loadFrom(write("Origin: a scanner")).warnings, ElementsAre(HasSubstr("not applied")));
}

TEST_F(Dat, TellsAUnitOfLengthFromOneOfValues) {
    EXPECT_EQ(loadFrom(write("Unit: micron")).units.length, "um");
    EXPECT_EQ(loadFrom(write("Unit: kelvin")).units.length, "");
    EXPECT_EQ(loadFrom(write("Unit: m\nValueRange: 0 1")).units.length, "");
}

}  // namespace
}  // namespace isocast::test
