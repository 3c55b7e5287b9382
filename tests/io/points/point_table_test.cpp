#include "io/points/point_table.h"

#include <thread>

#include <gmock/gmock.h>

#include "core/point_set.h"
#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class PointTable : public testing::Test {
protected:
    /// The numbers of all points in a row.
    std::vector<double> read(std::string_view text, const Input& options = {}) {
        contents = contentsOf(folder.write("table.csv", text), options);
        std::vector<double> numbers;
        for (const auto& [position, value] : std::get<PointSet>(contents.data).points) {
            numbers.insert(numbers.end(), {position.x, position.y, position.z, value});
        }
        return numbers;
    }
    [[nodiscard]] std::string refusal(std::string_view text) const {
        return refusalOf(folder.write("table.csv", text));
    }

    const std::vector<double> expected{5412345.678, 2, -3.5, 0.25, 5412346.001, 5, 6, 1200};
    TemporaryFolder folder;
    Contents contents;
};

TEST_F(PointTable, ReadsTheSamePointsHoweverTheyAreSaved) {
    for (const char* text : {
             "5412345.678,2,-3.5,0.25\n5412346.001,5,6,1200",
             "\xEF\xBB\xBFX;Y;Z;Wert\r\n5412345,678;2;-3,5;0,25\r\n;;;\r\n5.412.346,001;5;6;1.200\r\n",
             "Survey 7, 2024\n\nvalue\tZ (m)\ty\tx\n0.25\t-3.5\t2\t5412345.678\n# second\n1.2e3\t6\t5\t5412346.001\n",
             "# x y z f\n 5412345.678  2 \u22123.5 2.5D-1\n 5412346.001\t5    6 1200 # last\n",
             "5412345,678 2 -3,5 0,25\r5412346,001 5 6 1200\r",
             ("well,Easting,Northing,Depth,\"Grade, ppm\"\n,m,m,m,ppm\n\"A, "
              "\"\"old\"\"\nwell\",5412345.678,2,-3.5,\"0.25\"\n"
              "B,\"5,412,346.001\",5,6,\"1,200\"\n"),
             "\"t\",\"Points:0\",\"Points:1\",\"Points:2\"\n0.25,5412345.678,2,-3.5\n1200,5412346.001,5,6\n",
             "T (K),pos_z,Position[Y] (m),Centroid X\n0.25,-3.5,2,5412345.678\n1200,6,5,5412346.001\n",
             "GSLIB\n4\ngrade\nx\ny\nz\n0.25 5412345.678 2 -3.5\n1200 5412346.001 5 6\n",
             "\"x\" \"y\" \"z\" \"t\"\n\"1\" 5412345.678 2 -3.5 0.25\n\"2\" 5412346.001 5 6 1200\n",
             ",x,y,z,t\n0,5412345.678,2,-3.5,0.25,\n1,5412346.001,5,6,1200,\n",
         }) {
        EXPECT_EQ(read(text), expected) << text;
        EXPECT_THAT(contents.warnings, ElementsAre()) << text;
    }
    std::string wide = "\xFF\xFE";
    for (const char letter :
         std::string_view("x\ty\tz\tv\r\n5412345.678\t2\t-3.5\t0.25\r\n5412346.001\t5\t6\t1200\r\n")) {
        wide += {letter, '\0'};
    }
    EXPECT_EQ(read(wide), expected);
    writePointTable(folder / "copy.csv", std::get<PointSet>(contents.data));
    EXPECT_EQ(read(readFile(folder / "copy.csv")), expected);
}

TEST_F(PointTable, CountsRowsWithAMissingValue) {
    EXPECT_THAT(read("x,y,z,v\n1,2,3,\n1,2,3,4\n#N/A,2,3,4\n1,NaN,3,4\n1,2\n"), ElementsAre(1, 2, 3, 4));
    EXPECT_THAT(contents.warnings, ElementsAre(HasSubstr("4 of 5, the first on line 2")));
}

TEST_F(PointTable, CountsRowsThatStartAsCommentsDo) {
    EXPECT_THAT(read("well,x,y,z,v\nA,1,2,3,4\n#2,5,6,7,8\n# a note\n\"#3\",9,9,9,9\n"), testing::SizeIs(8));
    EXPECT_THAT(contents.warnings, ElementsAre(HasSubstr("1, the first on line 3")));
}

TEST_F(PointTable, WarnsOfASpreadsheetsTotal) {
    EXPECT_THAT(read("well,x,y,z,v\nA,1,2,3,4\nB,1,1,1,1\nTotal,2,3,4,5\n"), testing::SizeIs(12));
    EXPECT_THAT(contents.warnings, ElementsAre(HasSubstr("Line 4 is named as a total")));
}

TEST_F(PointTable, LetsTheUserChooseAmongColumns) {
    const std::string text = "x;y;z;H\xF6he (m);Druck\n1;2;3;4;5\n";
    EXPECT_THAT(refusal(text), HasSubstr("x, y, z, Höhe (m), Druck"));
    EXPECT_THAT(read(text, {.points = {.columns = {"Y", "1", "höhe", "DRUCK"}}}), ElementsAre(2, 1, 4, 5));
    EXPECT_THROW(read(text, {.points = {.columns = {"x", "y", "z", "6"}}}), LoadError);
    EXPECT_THROW(read("1 2 3 4 5\n"), ColumnChoiceNeeded);
    EXPECT_THAT(read("id,a,b,c,d\n0,1,2,3,4\n"), ElementsAre(1, 2, 3, 4));
    EXPECT_THAT(contents.warnings, ElementsAre(HasSubstr("\"a\", \"b\", \"c\" and \"d\"")));
}

TEST_F(PointTable, TakesNoMeasurementForAnAxis) {
    for (const char* text :
         {"x,y,depth,z_score\n1,2,3,4", "z_score,x,y,depth\n4,1,2,3", "Easting,Northing,Elevation,Y_ppm\n1,2,3,4",
          "Y,Easting,Northing,Elevation\n4,1,2,3", "x_vel,lon,lat,alt\n4,1,2,3", "t,pz,py,px\n4,3,2,1",
          "t z (m) y (m) x (m)\n4 3 2 1", "x_index,y_index,z_index,x_mm,y_mm,z_mm,value\n7,8,9,1,2,3,4"}) {
        EXPECT_THAT(read(text), ElementsAre(1, 2, 3, 4)) << text;
    }
    EXPECT_THAT(contents.info.files, ElementsAre(folder / "table.csv"));
}

TEST_F(PointTable, SaysWhichColumnsItTookWhereTheNamesLeaveDoubt) {
    for (const char* header : {"x,y,z_score,t", "Easting,Northing,Elevation,Z", "px,py,pz,t"}) {
        (void)read(std::string(header) + "\n1,2,3,4");
        EXPECT_THAT(contents.warnings, ElementsAre(HasSubstr("are taken as x, y, z and the value"))) << header;
    }
    EXPECT_THROW(read("x,y,z,u,v,w,p\n1,2,3,4,5,6,7"), ColumnChoiceNeeded);
}

TEST_F(PointTable, RefusesALaterHeaderInAnotherOrder) {
    EXPECT_THAT(read("x,y,z,t\n1,2,3,4\nX,Y,Z,T\n5,6,7,8"), testing::SizeIs(8));
    EXPECT_THAT(refusal("x,y,z,t\n1,2,3,4\nz,y,x,t\n5,6,7,8"), HasSubstr("line 3 is a header with other columns"));
}

TEST_F(PointTable, CanBeCancelledWithinEachStage) {
    // In UTF-16, so that it is decoded, and of whole numbers, so that the search for a decimal mark goes to the end.
    std::string row;
    for (const char letter : std::string_view("1,2,3,4\n")) {
        row += {letter, '\0'};
    }
    std::string text;
    for (int i = 0; i < 400'000; ++i) {
        text += row;
    }
    const Input input{folder.write("long.csv", text)};
    const auto stopsWithin = [&](std::string_view stage) {
        Progress progress;
        const std::jthread watcher([&](const std::stop_token& stop) {
            while (!stop.stop_requested()) {
                if (const Progress::State state = progress.state(); state.stage == stage && state.fraction > 0) {
                    progress.cancel();
                }
            }
        });
        try {
            (void)openDataset(input, progress);
        } catch (const Cancelled&) {
            return progress.state().stage == stage && progress.state().fraction < 1;
        }
        return false;
    };
    for (const char* stage : {"Reading the text", "Decoding the text", "Splitting the lines", "Joining quoted lines",
                              "Finding the decimal mark", "Reading the points"}) {
        // On a busy machine, the watcher may sleep through a short stage.
        bool hasStopped = false;
        for (int attempt = 0; attempt < 100 && !hasStopped; ++attempt) {
            hasStopped = stopsWithin(stage);
        }
        EXPECT_TRUE(hasStopped) << stage;
    }
}

TEST_F(PointTable, NamesTheLineOfWhatIsAmbiguous) {
    EXPECT_THAT(refusal("x\ty\tz\tv\n1\t2\t3\t1,234\n"), HasSubstr("line 2 has \"1,234\", which may be 1234 or 1.234"));
    EXPECT_THAT(refusal("1;2;3;0,5\n1;2;3;0.5\n"), HasSubstr("line 2 has \"0.5\""));
    EXPECT_THAT(refusal("x,y,z,v\n1,2,oops,4\n1,2,3,4\n"), HasSubstr("line 2 has \"oops\" in column 3"));
    EXPECT_THAT(refusal("1,2,3,4\n1,2,3,4\n1,2,3,4,5\n"), HasSubstr("line 3 has 5 cells"));
    EXPECT_THAT(refusal("x,y,z,v\n1,5,2,5,3,5,4,5\n"), HasSubstr("line 1 names 4 columns"));
    EXPECT_THAT(refusal("x y z v note\n1 2 3 4 a\n1 2 4 5\n1 2 3 4 c\n"), HasSubstr("line 3 has 4 cells"));
    EXPECT_THAT(refusal("x,y,z\n1,2,3\n"), HasSubstr("four numbers"));
}

}  // namespace
}  // namespace isocast::test
