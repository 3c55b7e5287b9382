#include <gmock/gmock.h>

#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Vtk : public testing::Test {
protected:
    [[nodiscard]] std::filesystem::path write(const std::string& encoding, const std::string& rest) const {
        return folder.write("a", "# vtk DataFile Version 5.1\n\n" + encoding + "\nDATASET STRUCTURED_POINTS\n" + rest);
    }

    TemporaryFolder folder;
    const std::string cube = "DIMENSIONS 2 2 2\nPOINT_DATA 8\n";
    const std::string scalars = "SCALARS s float\nLOOKUP_TABLE default\n0 1 2 3\n4 5 6 7\n";
};

TEST_F(Vtk, PlacesPointsByDirectionAndExtent) {
    const Dataset dataset = loadFrom(write("BINARY",
                                           "EXTENT 1 2 0 2 0 3\nSPACING 1 2 3\nORIGIN 10 20 30\nDIRECTION 0 -1 0 1 0 0 "
                                           "0 0 1\nPOINT_DATA 24\nSCALARS s short\n" +
                                               ramp<std::int16_t>(24, std::endian::big)));
    EXPECT_EQ(sampleAt(dataset, {10, 22, 30}), 1);
    EXPECT_EQ(sampleAt(dataset, {6, 21, 39}), 22);
}

TEST_F(Vtk, PlacesCellsAtTheirCentres) {
    const Dataset dataset =
        loadFrom(write("ascii\r", " dimensions 3 3 3 \r\nASPECT_RATIO 2 4 6\r\n\r\ncell_data 8\r\n" + scalars));
    EXPECT_EQ(sampleAt(dataset, {3, 2, 9}), 5);
}

TEST_F(Vtk, PrefersScalarsAndNumbersTheComponentsOfAllArrays) {
    const auto file =
        write("BINARY",
              "FIELD FieldData 2\nTIME 1 1 double\n12345678\nnote 1 1 string\n\xC3"
              "a\nb\n" +
                  cube + "VECTORS v float\n" + ramp<float>(24, std::endian::big) +
                  "\nMETADATA\nINFORMATION 0\n\nLOOKUP_TABLE t 1\nrgba\nSCALARS s unsigned_char 2\nLOOKUP_TABLE t\n" +
                  ramp<char>(16, std::endian::big, 9) + "\nFIELD FieldData 2\nNULL_ARRAY\nf 1 8 vtktypeint64\n" +
                  ramp<std::int64_t>(8, std::endian::big, -3));
    EXPECT_EQ(loadFrom(file).info.components, 6);
    EXPECT_THAT(loadFrom(file).warnings, ElementsAre(HasSubstr("\"s\", one of 3")));
    EXPECT_TRUE(isRamp(loadFrom(file), 9, 2));
    EXPECT_TRUE(isRamp(loadFrom(file, {.component = 4}), 2, 3));
    EXPECT_TRUE(isRamp(loadFrom(file, {.component = 5}), -3));
}

TEST_F(Vtk, GivesColoursAsBytes) {
    EXPECT_TRUE(isRamp(loadFrom(write("BINARY", cube + "COLOR_SCALARS c 1\n" + ramp<char>(8)))));
    EXPECT_EQ(sampleAt(loadFrom(write("ASCII", cube + "COLOR_SCALARS c 1\n0 1 0 0 0 0 0 0")), {1, 0, 0}), 255);
}

TEST_F(Vtk, RefusesWhatItCannotReadRight) {
    EXPECT_THAT(refusalOf(folder.write("a.vtk", "# vtk DataFile Version 2.0\nt\nASCII\nDATASET POLYDATA\n")),
                HasSubstr("POLYDATA"));
    EXPECT_THAT(refusalOf(write("ASCII", cube)), HasSubstr("no array"));
    EXPECT_THAT(refusalOf(write("ASCII", cube + scalars + "8\n")), HasSubstr("\"8\" where a keyword"));
    EXPECT_THAT(refusalOf(write("ASCII", cube + "SCALARS s float\n0,5 1 2 3 4 5 6 7")), HasSubstr("commas"));
    EXPECT_THAT(refusalOf(write("ASCII", "DIMENSIONS 2 2 3\nPOINT_DATA 8\n" + scalars)), HasSubstr("make 12"));
    EXPECT_THAT(refusalOf(write("BINARY", cube + "SCALARS s char\n1234567")), HasSubstr("cut short"));
    EXPECT_THAT(refusalOf(write("ASCII", "POINT_DATA 9999999999999\n" + scalars)), HasSubstr("cut short"));
}

TEST_F(Vtk, PassesOverComponentsWithoutAName) {
    const auto file = write("BINARY", cube + "VECTORS v char\n" + ramp<char>(24) +
                                          "\nMETADATA\nCOMPONENT_NAMES\n\nsecond\n\nINFORMATION 0\n\nSCALARS s char\n" +
                                          ramp<char>(8));
    EXPECT_TRUE(isRamp(loadFrom(file)));
    EXPECT_THAT(loadFrom(file).info.files, ElementsAre(file));
}

}  // namespace
}  // namespace isocast::test
