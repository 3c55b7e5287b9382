#include <gmock/gmock.h>

#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class MetaImage : public testing::Test {
protected:
    /// 2x3x4 shorts.
    [[nodiscard]] std::filesystem::path write(const std::string& rest) const {
        return folder.write("a.mha", "NDims = 3\nDimSize = 2 3 4\nElementType = MET_SHORT\n" + rest);
    }

    TemporaryFolder folder;
    const std::string shorts = ramp<std::int16_t>(24);
    const std::string local = "ElementDataFile = LOCAL\n";
};

TEST_F(MetaImage, TakesEachRunOfTheMatrixForAnAxis) {
    for (const std::string fields :
         {"TransformMatrix = 0 1 0 -1 0 0 0 0 1\nOffset = 10 20 30\nElementSpacing = 1 2 3\nElementSize = 9 9 9\n",
          "Orientation = 0 1 0 -1 0 0 0 0 1\nPosition = 10 20 30\nElementSize = 1 2 3\n",
          "Rotation = 0 1 0 -1 0 0 0 0 1\nOrigin = 1 2 3\nElementSize = .1 .2 .3\nDistanceUnits = cm\n"}) {
        const Dataset dataset = loadFrom(write(fields + local + shorts));
        EXPECT_EQ(sampleAt(dataset, {10, 21, 30}), 1);
        EXPECT_EQ(sampleAt(dataset, {6, 20, 39}), 22);
        EXPECT_TRUE(dataset.units.isAnatomical);
    }
    EXPECT_THAT(loadFrom(write("AnatomicalOrientation = LPI\n" + local + shorts)).warnings,
                ElementsAre(HasSubstr("not applied")));
}

TEST_F(MetaImage, FindsItsSamplesWhereverTheyAre) {
    folder.write("mes données/tête.raw", "skip" + shorts);
    folder.write("packed.raw.gz", gzip(shorts));
    for (int slice = 0; slice < 4; ++slice) {
        folder.write("z 0" + std::to_string(slice + 1), shorts.substr(12UL * slice, 12));
    }
    for (const std::string& rest : std::vector<std::string>{
             "CompressedData = True\n" + local + gzip(shorts),
             "ElementByteOrderMSB = True\n" + local + ramp<std::int16_t>(24, std::endian::big),
             "BinaryData = False\n" + local + "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23\n",
             "HeaderSize = 4\nElementDataFile = mes données/tête.raw",
             "HeaderSize = -1\nElementDataFile = mes données\\tête.RAW\n", "ElementDataFile = packed.raw",
             "ElementDataFile = LIST 2D\nz 01\nz 02\nz 03\nz 04\n", "ElementDataFile = z %02d 1 4 1",
             "ElementDataFile = z %02d"}) {
        const Dataset dataset = loadFrom(write(rest));
        EXPECT_TRUE(isRamp(dataset)) << rest;
        EXPECT_THAT(dataset.warnings, ElementsAre());
    }
}

TEST_F(MetaImage, HasChannelsAndFramesInAHeaderFromWindows) {
    const auto file = folder.write("a.bin",
                                   "\xEF\xBB\xBFndims=4\r\n\r\n DIMSIZE =  2 2 2 3 \r\nElementNumberOfChannels = "
                                   "2\r\nElementType = MET_UCHAR_ARRAY\r\nElementDataFile = Local\r\n" +
                                       ramp<char>(48));
    EXPECT_TRUE(isRamp(loadFrom(file, {.frame = 2, .component = 1}), 33, 2));
}

TEST_F(MetaImage, MayBeInUtf16IfItsSamplesAreDetached) {
    const auto writeWide = [&](const std::string& rest) {
        std::string wide = "\xFF\xFE";
        for (const char letter : readFile(write(rest))) {
            wide += {letter, '\0'};
        }
        return folder.write("wide", wide);
    };
    folder.write("a.raw", shorts);
    EXPECT_TRUE(isRamp(loadFrom(writeWide("ElementDataFile = a.raw\r"))));
    EXPECT_THAT(refusalOf(writeWide(local + shorts)), HasSubstr("save it as UTF-8"));
}

TEST_F(MetaImage, RefusesWhatItCannotReadRight) {
    EXPECT_THAT(refusalOf(write(local + shorts.substr(1))), HasSubstr("48 bytes, but it has 47 for them; copy"));
    EXPECT_THAT(refusalOf(write("")), HasSubstr("ends before"));
    EXPECT_THAT(refusalOf(write("ElementSpacing = 0,5 1 1\n" + local + shorts)), HasSubstr("decimal commas"));
    EXPECT_THAT(refusalOf(write("Offset = 1 1 1\nOrigin = 2 2 2\n" + local + shorts)), HasSubstr("two different"));
    EXPECT_THAT(refusalOf(write("ObjectType = Tube\n" + local + shorts)), HasSubstr("Tube"));
    EXPECT_THAT(refusalOf(write("ElementDataFile = z%d 1 3 1")), HasSubstr("does not suit"));
    EXPECT_THAT(
        refusalOf(write("BinaryData = False\n" + local + "0,5 1,5 2,5 3,5 4,5 5,5 6,5 7,5 8,5 9,5 1,5 2,5 3,5")),
        HasSubstr("decimal commas"));
}

TEST_F(MetaImage, PassesOverTheUsersOwnKeysInAnyLanguage) {
    EXPECT_TRUE(isRamp(loadFrom(write("Op\u00E9rateur = Zo\u00EB\nGr\xF6\xDF = 1\n" + local + shorts))));
    EXPECT_THAT(refusalOf(write("Element\u200BSpacing = 2 2 2\n" + local + shorts)), HasSubstr("not a field"));
}

TEST_F(MetaImage, IsInMillimetresIfItHasAUnitOrAnOrientation) {
    EXPECT_EQ(loadFrom(write(local + shorts)).units.length, "");
    EXPECT_EQ(loadFrom(write("DistanceUnits = um\n" + local + shorts)).units.length, "mm");
    EXPECT_EQ(loadFrom(write("AnatomicalOrientation = RAI\n" + local + shorts)).units.length, "mm");
}

}  // namespace
}  // namespace isocast::test
