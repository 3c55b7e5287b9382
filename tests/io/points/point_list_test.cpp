#include "io/points/point_list.h"

#include <gmock/gmock.h>

#include "core/error.h"
#include "support/files.h"

namespace isocast::test {
namespace {

using glm::dvec3;
using testing::ElementsAre;
using testing::HasSubstr;

class ProbeList : public testing::Test {
protected:
    [[nodiscard]] PointList read(std::string_view text) const {
        Progress progress;
        return readPointList(folder.write("list.csv", text), progress);
    }

    TemporaryFolder folder;
};

TEST_F(ProbeList, FindsTheAxesByTheNamesThatTablesHave) {
    for (const char* text :
         {"northing,easting,elevation\n2,4,1", "pos_z,pos_y,pos_x\n1,2,4", "x_index,y_index,z_index,x,y,z\n1,1,1,4,2,1",
          "# z y x\n1 2 4", "x,y,z\nlat,lon,alt\n4,2,1", "z (mm) y (mm) x (mm)\n1 2 4",
          "Survey 7, 2024\nid;z;y;x\nA;1;2;4", "\"z\" \"y\" \"x\"\n\"1\" 1 2 4", "x,y,z,note\n4,2,1",
          "x,y,z\nmm,mm,mm\n4,2,1", "Points along x and y\n4 2 1", "x | y | z\n--|--|--\n4 | 2 | 1"}) {
        const PointList list = read(text);
        EXPECT_THAT(list.points, ElementsAre(dvec3(4, 2, 1))) << text;
        EXPECT_THAT(list.warnings, ElementsAre()) << text;
    }
}

TEST_F(ProbeList, SaysWhichColumnsItTookWhereTheNamesLeaveDoubt) {
    for (const char* text : {"k,j,i\n4,2,1", "row,col,slice\n4,2,1", "Z1,Y1,X1\n1,2,4",
                             "x (mm),y (mm),z (mm),x (px),y (px),z (px)\n4,2,1,8,4,2"}) {
        const PointList list = read(text);
        EXPECT_THAT(list.points, ElementsAre(dvec3(4, 2, 1))) << text;
        EXPECT_THAT(list.warnings, ElementsAre(HasSubstr("are taken as x, y and z"))) << text;
    }
}

TEST_F(ProbeList, KeepsEveryRowInOrder) {
    EXPECT_THAT(read("1,2,3\n1,2,3\n4 5 6\n7;8,5;9.5\n1\t2\t1e300\t\n1 200,5 300,5\n").points,
                ElementsAre(dvec3(1, 2, 3), dvec3(1, 2, 3), dvec3(4, 5, 6), dvec3(7, 8.5, 9.5), dvec3(1, 2, 1e300),
                            dvec3(1, 200.5, 300.5)));
    EXPECT_THAT(read("x,y,z,note\n1,2,3,\"stray\n4,5,6,\"quotes\n7,8,9,\"two\nlines\"\n").points,
                ElementsAre(dvec3(1, 2, 3), dvec3(4, 5, 6), dvec3(7, 8, 9)));
    EXPECT_THAT(read("x,y,z\n").points, ElementsAre());
    EXPECT_THAT(read("id,x,y,z\n#1,1,2,3\n2,4,5,6\n").warnings, ElementsAre(HasSubstr("the first on line 2")));
}

TEST_F(ProbeList, RefusesARowWithoutAWholePosition) {
    for (const char* text : {"x,y,z\nNA,NA,NA\n1,2,3", "\nnan,nan,nan\n1,2,3", "\n1mm,2mm,3mm\n1,2,3", "1,2,3\n1,,3",
                             "id,x,y,z\n7,1,2", "1,2,3\n1,2,3,4", "1,2,3\nz,y,x\n3,2,1"}) {
        EXPECT_THAT([&] { (void)read(text); }, testing::ThrowsMessage<LoadError>(HasSubstr("list.csv: line 2")))
            << text;
    }
}

TEST_F(ProbeList, ReadsANumberWithTwoReadingsByTheOthers) {
    const PointList amongCommas = read("1.500;2,5;3\n");
    EXPECT_THAT(amongCommas.points, ElementsAre(dvec3(1500, 2.5, 3)));
    EXPECT_THAT(amongCommas.warnings, ElementsAre(HasSubstr("read as 1500 and not as 1.5")));
    const PointList alone = read("1.500;2.250;3\n");
    EXPECT_THAT(alone.points, ElementsAre(dvec3(1.5, 2.25, 3)));
    EXPECT_THAT(alone.warnings, ElementsAre(HasSubstr("read as 1.5 and not as 1500")));
    EXPECT_THAT(read("1.500,2.250,3\n").warnings, ElementsAre());
}

}  // namespace
}  // namespace isocast::test
