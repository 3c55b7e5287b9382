#include <limits>

#include <gmock/gmock.h>
#include <sys/stat.h>

#include "io/raw/raw_layout.h"
#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::string_view tinyNrrd = "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 2 2 2\nencoding: raw\n\n01234567";

class Load : public testing::Test {
protected:
    TemporaryFolder folder;
};

TEST_F(Load, NamesTheFileAndTheCause) {
    const auto empty = folder.write("empty.nrrd", "");
    EXPECT_EQ(refusalOf(empty), empty.string() + ": it is empty.");
    EXPECT_THAT(refusalOf(folder / "absent.nii"), AllOf(HasSubstr("absent.nii: "), HasSubstr("no such file")));
    ASSERT_EQ(mkfifo((folder / "pipe").c_str(), S_IRWXU), 0);
    EXPECT_THAT(refusalOf(folder / "pipe"), HasSubstr("not a regular file"));
}

TEST_F(Load, TellsTheFormatFromTheContentAndThenTheExtension) {
    const Dataset dataset = loadFrom(folder.write("mis nommé.nii", tinyNrrd));
    EXPECT_EQ(dataset.info.format, "NRRD");
    EXPECT_EQ(dataset.info.name, "mis nommé.nii");
    EXPECT_THAT(refusalOf(folder.write("a.NRRD", "text")), HasSubstr("does not begin with \"NRRD\""));
    EXPECT_THAT(knownExtensions(), Contains("nii.gz"));
}

TEST_F(Load, WarnsOfRawOptionsThatItIgnores) {
    EXPECT_THAT(loadFrom(folder.write("a.nrrd", tinyNrrd), {.raw = {.spacing = glm::dvec3(2)}}).warnings,
                ElementsAre(HasSubstr("ignored")));
}

TEST_F(Load, WarnsOfMissingSamples) {
    const auto nan = std::bit_cast<std::array<char, 4>>(std::numeric_limits<float>::quiet_NaN());
    const auto file = folder.write("2x2x2_float32.raw", ramp<float>(7).append(nan.begin(), nan.end()));
    EXPECT_THAT(loadFrom(file).warnings, ElementsAre(HasSubstr("1 of 8")));
}

TEST_F(Load, CanBeCancelled) {
    Progress progress;
    progress.cancel();
    EXPECT_THROW(static_cast<void>(openDataset({.source = folder.write("a.nrrd", tinyNrrd)}, progress)), Cancelled);
}

using Raw = Load;

TEST_F(Raw, TakesItsLayoutFromTheName) {
    EXPECT_TRUE(isRamp(loadFrom(folder.write("Head2x3x4_UINT16.raw", ramp<std::uint16_t>(24)))));
    EXPECT_TRUE(isRamp(loadFrom(folder.write("a-2x3x4-float32be.bin", ramp<float>(24, std::endian::big)))));
    EXPECT_TRUE(isRamp(loadFrom(folder.write("a_2x3x4_int8.raw.gz", gzip(ramp<std::int8_t>(24))))));
    EXPECT_EQ(rawOptionsInName("8x8x8/voxels_1x1x2.5mm.raw"), RawOptions{});
}

TEST_F(Raw, PrefersTheOptionsToTheName) {
    const auto file = folder.write("a_9x9x9_uint8.raw", "header" + ramp<std::int16_t>(24, std::endian::big, -5));
    const Dataset dataset =
        loadFrom(file, {.raw = {glm::ivec3(2, 3, 4), SampleType::Int16, glm::dvec3(1, 2, 3), std::endian::big, 6}});
    EXPECT_EQ(dataset.volume->samples().type(), SampleType::Int16);
    EXPECT_EQ(sampleAt(dataset, {1, 2, 9}), 21 - 5);
}

TEST_F(Raw, AsksForALayoutThatFitsItsLength) {
    EXPECT_THROW(static_cast<void>(loadFrom(folder.write("bare.raw", ramp<char>(24)))), RawLayoutNeeded);
    EXPECT_THROW(static_cast<void>(loadFrom(folder.write("2x3x4_uint8.raw", ramp<char>(25)))), RawLayoutNeeded);
    EXPECT_THAT(refusalOf(folder.write("2x3x4_uint8.raw", ramp<char>(23))), HasSubstr("24 bytes, but it has 23"));
}

TEST(RawLayouts, ThatMakeTheSamplesSmoothComeFirst) {
    const TemporaryFolder folder;
    for (const glm::ivec3 size : {glm::ivec3(98, 34, 34), {40, 60, 30}, {64, 64, 18}}) {
        std::string bytes = "head";
        std::string words = bytes;
        forEachPoint(size, [&](glm::dvec3 p) {
            const auto value =
                static_cast<int>(30'000 * (1 + std::sin(p.x / 5) * std::cos(p.y / 4) * std::sin(p.z / 3 + 1)));
            bytes += static_cast<char>(value / 256);
            words += {static_cast<char>(value % 256), bytes.back()};
        });
        EXPECT_EQ(suggestRawLayouts(folder.write("a.raw", bytes), 4).front(),
                  (RawLayoutGuess{size, SampleType::UInt8}));
        EXPECT_EQ(suggestRawLayouts(folder.write("a.raw", words), 4).front(),
                  (RawLayoutGuess{size, SampleType::UInt16}));
    }
}

TEST(RawLayouts, AreSuggestedMostPlausibleFirst) {
    EXPECT_EQ(suggestRawLayouts(41 * 41 * 41).front(), (RawLayoutGuess{{41, 41, 41}, SampleType::UInt8}));
    EXPECT_EQ(suggestRawLayouts(256 * 256 * 128).front(), (RawLayoutGuess{{256, 256, 128}, SampleType::UInt8}));
    EXPECT_THAT(suggestRawLayouts(98 * 34 * 34), Contains(RawLayoutGuess{{98, 34, 34}, SampleType::UInt8}));
    const std::vector<RawLayoutGuess> guesses = suggestRawLayouts(512 * 512 * 113 * 2);
    EXPECT_THAT(guesses, Contains(RawLayoutGuess{{512, 512, 113}, SampleType::UInt16}));
    EXPECT_LE(guesses.size(), 12);
    for (const RawLayoutGuess& guess : guesses) {
        EXPECT_EQ(pointCount(guess.size) * bytesPerSample(guess.type), 512 * 512 * 113 * 2);
    }
    EXPECT_TRUE(suggestRawLayouts(0).empty());
}

}  // namespace
}  // namespace isocast::test
