#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Nrrd : public testing::Test {
protected:
    [[nodiscard]] std::filesystem::path write(std::string_view fields, std::string_view data) const {
        return folder.write("a.nrrd", fmt::format("NRRD0005\n{}\n\n{}", fields, data));
    }
    /// 2x3x4 bytes.
    [[nodiscard]] std::filesystem::path writeBytes(std::string_view fields, std::string_view data) const {
        return write(fmt::format("type: uchar\ndimension: 3\nsizes: 2 3 4\n{}", fields), data);
    }
    [[nodiscard]] Dataset placed(std::string_view fields) const {
        return loadFrom(writeBytes(fmt::format("encoding: raw\n{}", fields), bytes));
    }

    TemporaryFolder folder;
    const std::string bytes = ramp<char>(24);
};

TEST_F(Nrrd, TakesTheFourthAxisOfASpaceWithTimeAsFrames) {
    for (const char* space : {"space dimension: 4", "space: left-posterior-superior-time"}) {
        const auto file = write(fmt::format("type: uchar\ndimension: 4\nsizes: 2 3 2 2\nencoding: raw\n{}\n"
                                            "kinds: domain domain domain domain\nspace origin: (10,20,30,5)\n"
                                            "space directions: (0,2,0,0) (3,0,0,0) (0,0,4,0) (0,0,0,1.5)",
                                            space),
                                bytes);
        Progress progress;
        const Dataset second = openDataset({.source = file, .frame = 1}, progress);
        EXPECT_EQ(second.info.frames, 2);
        EXPECT_EQ(sampleAt(second, {16, 22, 34}), 23);
    }
}

TEST_F(Nrrd, ReadsEveryEncoding) {
    const std::string big = ramp<std::int16_t>(8, std::endian::big, -2);
    for (const auto& [encoding, data] :
         std::vector<std::pair<std::string, std::string>>{{"raw", big},
                                                          {"gzip", gzip(big)},
                                                          {"gz", gzip(big.substr(0, 5)) + gzip(big.substr(5))},
                                                          {"bzip2", bzip2(big.substr(0, 5)) + bzip2(big.substr(5))},
                                                          {"ASCII", "-2 -1,0\r\n+1\t2 3 4 5\n"},
                                                          {"hex", "fffeFFFF 0000 0001\n0002000300040005\n"}}) {
        const Dataset dataset =
            loadFrom(write("type: signed short\ndimension: 3\nsizes: 2 2 2\nendian: big\nencoding: " + encoding, data));
        EXPECT_TRUE(isRamp(dataset, -2)) << encoding;
        EXPECT_TRUE(dataset.warnings.empty()) << encoding;
    }
}

TEST_F(Nrrd, ToleratesAnUntidyHeader) {
    const Dataset dataset =
        loadFrom(folder.write("a.nrrd",
                              "\xEF\xBB\xBFNRRD0004\r\n# note\r\nType : UCHAR \r\nsizes:=9 9 9\r\nDIMENSION: 3\r\n"
                              " sizes:  2 3  4\r\nencoding: raw" +
                                  std::string(2, '\0') + "\r\n\r\n" + bytes));
    EXPECT_TRUE(isRamp(dataset));
    EXPECT_TRUE(dataset.warnings.empty());
}

TEST_F(Nrrd, TurnsAnatomicalSpacesIntoLpsMillimetres) {
    const std::string grid = "space directions: (0, 2, 0) (3,0,0) (1,0,4)\nspace origin: (10,20,30)\n";
    EXPECT_EQ(sampleAt(placed(grid + "space: LPS"), {19, 22, 42}), 23);
    EXPECT_EQ(sampleAt(placed(grid + "space: right-anterior-superior"), {-19, -22, 42}), 23);
    EXPECT_EQ(sampleAt(placed(grid + "space: LAS\nspace units: \"cm\" \"cm\" \"cm\""), {190, -220, 420}), 23);
    EXPECT_EQ(sampleAt(placed(grid + "space dimension: 3\nspace units: \"mm\" \"mm\" \"cm\""), {19, 22, 420}), 23);
    EXPECT_EQ(sampleAt(placed("spacings: 1 1 1\nunits: \"mm\" \"mm\" \"meters\""), {1, 2, 3000}), 23);
    EXPECT_TRUE(placed(grid + "space: LPS").units.isAnatomical);
    EXPECT_FALSE(placed(grid + "space dimension: 3").units.isAnatomical);
}

TEST_F(Nrrd, PlacesAxesThatHaveNoDirections) {
    EXPECT_EQ(sampleAt(placed("spacings: 0.5 nan -2"), {0.5, 2, -6}), 23);
    EXPECT_EQ(sampleAt(placed("axis mins: 1 1 0\naxis maxs: 3 2 8\ncenters: node node cell"), {3, 2, 7}), 23);
}

TEST_F(Nrrd, SkipsWhatPrecedesTheSamples) {
    EXPECT_TRUE(isRamp(loadFrom(writeBytes("encoding: raw\nline skip: 2\nbyteskip: 3", "a\nb\nxyz" + bytes))));
    EXPECT_TRUE(isRamp(loadFrom(writeBytes("encoding: raw\nbyte skip: -1", "anything" + bytes))));
    EXPECT_TRUE(isRamp(loadFrom(writeBytes("encoding: gz\nline skip: 1\nbyte skip: 3", "a\n" + gzip("xyz" + bytes)))));
    const std::string afterLead = std::string(3'000'000, 'x') + bytes;
    EXPECT_TRUE(isRamp(loadFrom(writeBytes("encoding: gzip\nbyte skip: -1", gzip(afterLead)))));
    EXPECT_TRUE(isRamp(loadFrom(writeBytes("encoding: bzip2\nbyte skip: -1", bzip2("xyz" + bytes)))));
    EXPECT_THAT(refusalOf(writeBytes("encoding: gzip\nbyte skip: -1", gzip("few"))), HasSubstr("cut short"));
}

TEST_F(Nrrd, ReadsDetachedData) {
    folder.write("sub/all of it.raw", bytes);
    for (int z = 0; z < 4; ++z) {
        folder.write(fmt::format("z{:03}.raw", 10 - 2 * z), bytes.substr(z * 6UL, 6));
    }
    folder.write("low", bytes.substr(0, 12));
    folder.write("high", bytes.substr(12));
    for (const std::string files : {"sub/all of it.raw", "z%03d.raw 10 4 -2", "LIST 3\nlow\nhigh"}) {
        EXPECT_TRUE(isRamp(loadFrom(writeBytes("encoding: raw\ndata file: " + files, "")))) << files;
    }
    EXPECT_THAT(refusalOf(writeBytes("encoding: raw\ndata file: LIST\nlow\nhigh", "")), HasSubstr("does not suit"));
    EXPECT_THAT(refusalOf(writeBytes("encoding: raw\ndata file: z%s 1 4 1", "")), HasSubstr("not valid"));
    EXPECT_THAT(refusalOf(writeBytes("encoding: raw\ndata file: gone.raw", "")), HasSubstr("gone.raw is missing"));
}

TEST_F(Nrrd, PicksAFrameAndAComponent) {
    constexpr int frameSamples = 3 * 40 * 30 * 20;
    const auto file = write(
        "type: int\nendian: little\nencoding: gzip\ndimension: 5\nsizes: 3 40 30 20 2\n"
        "kinds: 3-vector domain domain domain time",
        gzip(ramp<std::int32_t>(2 * frameSamples)));
    const Dataset dataset = loadFrom(file, {.frame = 1, .component = 2});
    EXPECT_EQ(dataset.info.frames, 2);
    EXPECT_EQ(dataset.info.components, 3);
    EXPECT_TRUE(isRamp(dataset, frameSamples + 2, 3));
    EXPECT_THAT(refusalOf(file, {.frame = 2}), HasSubstr("--frame can be 0 to 1"));
}

TEST_F(Nrrd, WarnsOfWhatSuggestsAWrongHeader) {
    EXPECT_THAT(placed("spacing: 1 1 3").warnings, ElementsAre(HasSubstr("\"spacing\"")));
    EXPECT_THAT(loadFrom(writeBytes("encoding: gzip", gzip(bytes + bytes))).warnings,
                ElementsAre(HasSubstr("More data follows")));
}

TEST_F(Nrrd, RefusesShortOrDamagedData) {
    std::string packed = gzip(bytes);
    EXPECT_THAT(refusalOf(writeBytes("encoding: raw", bytes.substr(1))), HasSubstr("24 bytes, but it has 23"));
    EXPECT_THAT(refusalOf(writeBytes("encoding: gzip", gzip(bytes.substr(1)))), HasSubstr("after 23 of its 24"));
    EXPECT_THAT(refusalOf(writeBytes("encoding: gzip", packed.substr(0, 20))), HasSubstr("cut short"));
    packed[packed.size() - 8] ^= 1;  // The checksum.
    EXPECT_THAT(refusalOf(writeBytes("encoding: gzip", packed)), HasSubstr("damaged"));
    EXPECT_THAT(refusalOf(writeBytes("encoding: text", "256" + std::string(50, ' '))), HasSubstr("\"256\""));
}

TEST_F(Nrrd, RefusesAHeaderThatItCannotFollow) {
    for (const auto& [fields, cause] : std::vector<std::pair<std::string, std::string>>{
             {"dimension: 3", "lacks the field \"sizes\""},
             {"dimension: 2\nsizes: 4 6", "dimension is 2"},
             {"dimension: 3\nsizes: 4 6 1", "4x6x1"},
             {"dimension: 3\nsizes: 2 -3 4", "\"2 -3 4\""},
             {"dimension: 3\nsizes: 2 3 4\nsizes: 4 3 2", "two different values"},
             {"dimension: 3\nsizes: 3 2 4\nkinds: RGB-color space space", "2 of its 3 axes"},
             {"dimension: 5\nsizes: 2 2 2 3 1", "\"kinds\""},
             {"dimension: 3\nsizes: 2 3 4\nspacings: 1 0 1", "spacing is zero"},
             {"dimension: 3\nsizes: 2 3 4\nspace directions: (1,0) (0,1) none", "not valid"},
             {"dimension: 3\nsizes: 900000 900000 900000", "cut short"},
             {"dimension: 4\nsizes: 900000 900000 900000 900000\nspacings: 1 1 1 nan", "more than any file"}}) {
        EXPECT_THAT(refusalOf(write("type: uchar\nencoding: raw\n" + fields, bytes)), HasSubstr(cause));
    }
    EXPECT_THAT(refusalOf(write("type: short\nencoding: raw\ndimension: 3\nsizes: 2 2 3", bytes)), HasSubstr("endian"));
    EXPECT_THAT(refusalOf(write("type: uchar\nencoding: bz2\ndimension: 3\nsizes: 900000 900000 900000", bzip2(bytes))),
                HasSubstr("of memory"));
}

TEST_F(Nrrd, SaysHowItTakesFourAxesThatTheHeaderDoesNotTellApart) {
    const auto withSizes = [&](const std::string& rest) {
        return write("type: uchar\nencoding: raw\ndimension: 4\nsizes: " + rest, ramp<char>(48));
    };
    for (const std::string kinds : {"", "\nkinds: domain domain domain domain", "\nspacings: 1 1 1 2"}) {
        const Dataset frame = loadFrom(withSizes("4 3 2 2" + kinds), {.frame = 1});
        EXPECT_TRUE(isRamp(frame, 24));
        EXPECT_THAT(frame.warnings, ElementsAre(HasSubstr("(x, y, z, frame)")));
    }
    EXPECT_TRUE(isRamp(loadFrom(withSizes("2 2 3 4"), {.component = 1}), 1, 2));
    EXPECT_THAT(loadFrom(withSizes("4 3 2 2\nkinds: vector ??? ??? ???")).warnings, ElementsAre());
}

TEST_F(Nrrd, NamesItsUnitOfLength) {
    EXPECT_EQ(placed("space: RAS\nspace units: \"cm\" \"cm\" \"cm\"").units.length, "mm");
    EXPECT_EQ(placed("space dimension: 3\nspace units: \"microns\" \"um\" \"nm\"").units.length, "um");
    EXPECT_EQ(placed("units: \"light year\" \"light year\" \"light year\"").units.length, "light year");
    EXPECT_EQ(placed("units: \"mm\" \"mm\" \"\"").units.length, "");
    EXPECT_EQ(placed("spacings: 1 1 1").units.length, "");
    const Dataset inPixels = placed("space: LPS\nspace units: \"pixel\" \"pixel\" \"pixel\"");
    EXPECT_EQ(sampleAt(inPixels, {1, 2, 3}), 23);
    EXPECT_THAT(inPixels.warnings, ElementsAre(HasSubstr("\"pixel\" is no length")));
}

}  // namespace
}  // namespace isocast::test
