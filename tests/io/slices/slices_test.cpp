#include <vector>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/slice_files.h"

namespace isocast::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

TEST_F(Slices, WarnsThatAGeoTiffIsNotPlacedOnTheMap) {
    const auto tie = [](TIFF* tiff) {
        static std::string name = "ModelTiepoint";
        const TIFFFieldInfo field{TIFFTAG_MODELTIEPOINTTAG, -1, -1, TIFF_DOUBLE, FIELD_CUSTOM, 1, 1, name.data()};
        TIFFMergeFieldInfo(tiff, &field, 1);
        const std::vector<double> tiepoint{0, 0, 0, 500'000, 4'100'000, 0};
        TIFFSetField(tiff, TIFFTAG_MODELTIEPOINTTAG, 6, tiepoint.data());
    };
    EXPECT_THAT(loadFrom(writeTiff({.pages = 1, .more = tie}, ramp<std::uint16_t>(12))).warnings,
                Contains(HasSubstr("map coordinates")));
    EXPECT_THAT(loadFrom(writeTiff({.pages = 1}, ramp<std::uint16_t>(12))).warnings, testing::IsEmpty());
}

TEST_F(Slices, ReadsATiffInAnyByteOrderAndCompressionWithImageJsCalibration) {
    for (const char* mode : {"wl", "wb", "w8"}) {
        for (const int compression :
             {COMPRESSION_NONE, COMPRESSION_LZW, COMPRESSION_ADOBE_DEFLATE, COMPRESSION_PACKBITS}) {
            const auto tags = [compression](TIFF* tiff) {
                TIFFSetField(tiff, TIFFTAG_COMPRESSION, compression);
                TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, 1);
                TIFFSetField(tiff, TIFFTAG_XRESOLUTION, 4.0);
                TIFFSetField(tiff, TIFFTAG_YRESOLUTION, 2.0);
            };
            const TiffRecipe recipe{
                .mode = mode,
                .description = "ImageJ=1.5\nimages=2\nslices=2\nunit=um\nspacing=3\ncf=0\nc0=-32768.0\nc1=1.0\n",
                .more = tags};
            const Dataset dataset = loadFrom(writeTiff(recipe, ramp<std::uint16_t>(24), 3));
            EXPECT_TRUE(isRamp(dataset, -32768));
            EXPECT_EQ(sampleAt(dataset, {0.75, 0.5, 3}), -32768 + 3 + 4 + 12);
            EXPECT_THAT(dataset.warnings, testing::IsEmpty());
        }
    }
}

TEST_F(Slices, ReadsTilesThatOverhangThePage) {
    const auto tiled = [](TIFF* tiff) {
        TIFFSetField(tiff, TIFFTAG_TILEWIDTH, 16);
        TIFFSetField(tiff, TIFFTAG_TILELENGTH, 16);
    };
    const TiffRecipe recipe{.size = {20, 5}, .bits = 32, .format = SAMPLEFORMAT_IEEEFP, .more = tiled};
    const Dataset dataset =
        loadFrom(writeTiff(recipe, ramp<float>(4 * 256), 2), {.raw = {.spacing = glm::dvec3(1, 1, 5)}});
    EXPECT_EQ(sampleAt(dataset, {18, 4, 5}), 3 * 256 + 4 * 16 + 2);
    EXPECT_THAT(dataset.warnings, testing::IsEmpty());
}

TEST_F(Slices, WidensPackedIntegersAndHalfFloats) {
    const Dataset twelve =
        loadFrom(writeTiff({.size = {2, 2}, .bits = 12}, "\x12\x34\x56\x78\x9A\xBC\x12\x34\x56\x78\x9A\xBD"));
    EXPECT_EQ(sampleAt(twelve, {0, 1, 0}), 0x789);
    EXPECT_EQ(sampleAt(twelve, {1, 1, 1}), 0xABD);
    const Dataset one = loadFrom(writeTiff({.size = {3, 2}, .bits = 1}, "\x80\x40\x40\x20"));
    EXPECT_EQ(sampleAt(one, {2, 1, 1}), 1);
    EXPECT_EQ(sampleAt(one, {0, 1, 1}), 0);
    // From 1024 on, half floats are the whole numbers in order.
    EXPECT_TRUE(isRamp(
        loadFrom(writeTiff({.format = SAMPLEFORMAT_IEEEFP}, ramp<std::uint16_t>(24, std::endian::native, 0x6400))),
        1024));
}

TEST_F(Slices, PicksAChannelOfAPixelOrOfAPlane) {
    TiffRecipe recipe{.bits = 8, .channels = 3};
    EXPECT_TRUE(isRamp(loadFrom(writeTiff(recipe, ramp<std::uint8_t>(72)), {.component = 2}), 2, 3));
    recipe.more = [](TIFF* tiff) { TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_SEPARATE); };
    EXPECT_EQ(sampleAt(loadFrom(writeTiff(recipe, ramp<std::uint8_t>(72), 3), {.component = 1}), {1, 2, 1}),
              36 + 12 + 9);
}

TEST_F(Slices, TakesChannelsAndTimeForWhatTheyAre) {
    const std::string ome =
        R"(<OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06"><Pixels DimensionOrder="XYZTC"
        SizeZ="3" SizeT="2" SizeC='2' PhysicalSizeX="1" PhysicalSizeY="1" PhysicalSizeZ="500" PhysicalSizeZUnit="nm"></OME>)";
    for (const auto& [description, z, page] :
         {std::tuple<std::string, double, int>("ImageJ=1.5\nimages=12\nchannels=2\nslices=3\nframes=2", 2, 10),
          {ome, 1, 5},
          {R"({"shape": [2, 3, 2, 3, 4], "axes": "TZCYX"})", 2, 10},
          {R"({"axes": "TZCYX", "size": [1, 1], "shape": [2, 3, 2, 3, 4]})", 2, 10}}) {
        const Dataset dataset =
            loadFrom(writeTiff({.pages = 12, .description = description}, ramp<std::uint16_t>(144)), {.frame = 1});
        EXPECT_EQ(dataset.volume->size(), glm::ivec3(4, 3, 3));
        EXPECT_EQ(dataset.info.frames, 2);
        EXPECT_EQ(dataset.info.components, 2);
        EXPECT_EQ(sampleAt(dataset, {1, 2, z}), 12 * page + 9) << description;
    }
}

TEST_F(Slices, KeepsWhatIsSaidOfTheSpacingInOneUnit) {
    const auto load = [&](const std::string& description) {
        const auto calibrate = [](TIFF* tiff) {
            TIFFSetField(tiff, TIFFTAG_XRESOLUTION, 4.0);
            TIFFSetField(tiff, TIFFTAG_YRESOLUTION, 2.0);
        };
        return loadFrom(writeTiff({.description = description, .more = calibrate}, ramp<std::uint16_t>(24)));
    };
    const auto spacingOf = [&](const std::string& description) {
        return glm::vec3(load(description).volume->placement().spacing());
    };
    EXPECT_EQ(spacingOf("ImageJ=1.5\nimages=2\nunit=nm\nzunit=\\u00B5m\nspacing=2"), glm::vec3(0.25, 0.5, 2000));
    EXPECT_EQ(spacingOf(""), glm::vec3(1, 2, 1));
    EXPECT_EQ(
        spacingOf(
            R"(<OME xmlns="openmicroscopy.org"><Pixels DimensionOrder="XYZTC" SizeZ="2" PhysicalSizeX="3" PhysicalSizeY="5">)"),
        glm::vec3(3, 5, 1));
    EXPECT_THAT(load("ImageJ=1.5\nunit=nm").warnings, Contains(HasSubstr("--spacing")));
    EXPECT_THAT(load("ImageJ=1.5\nimages=2\nchannels=2").warnings,
                Contains(HasSubstr("channels, which are taken for slices")));
}

TEST_F(Slices, ReadsTheSlicesThatFollowTheOnePageOfTifffile) {
    const std::string page = readFile(writeTiff(
        {.pages = 1, .description = R"({"truncated": true, "shape": [500, 3, 4]})"}, ramp<std::uint16_t>(12)));
    EXPECT_THAT(refusalOf(folder / "stack.tif"), HasSubstr("cut short"));
    EXPECT_EQ(loadFrom(folder.write("whole.tif", page + std::string(12'000, 'x'))).volume->size().z, 500);
}

TEST_F(Slices, ScalesTerrainAsGdalDoesAndLeavesHolesWhereItIsTransparent) {
    const auto scale = [](TIFF* tiff) {
        static std::string name = "GDALMetadata";
        const TIFFFieldInfo field{TIFFTAG_GDAL_METADATA, -1, -1, TIFF_ASCII, FIELD_CUSTOM, 1, 0, name.data()};
        TIFFMergeFieldInfo(tiff, &field, 1);
        TIFFSetField(tiff, TIFFTAG_GDAL_METADATA, R"(<Item role="offset">550</Item><Item role="scale">0.5</Item>)");
    };
    EXPECT_EQ(sampleAt(loadFrom(writeTiff({.pages = 1, .more = scale}, ramp<std::uint16_t>(12))), {2, 1, 0}), 553);

    writePng("holes.png", std::string("\x05\xFF\x06\0\x07\xFF\x08\xFF", 8), PNG_FORMAT_GA, {2, 2});
    const Dataset terrain = loadFrom(folder / "holes.png", {.isHeightMap = true});
    EXPECT_TRUE(terrain.volume->isMissing({1, 0, 0}));
    EXPECT_EQ(terrain.volume->statistics().missing, 2);
}

TEST_F(Slices, ReadsImageJsStackOfOnePage) {
    using namespace std::string_literals;
    const std::string description = "ImageJ=1.53\nimages=3\nslices=3\nspacing=2\n\0"s;
    const auto bigEndian = [](int number, int bytes) {
        return ramp<std::uint32_t>(1, std::endian::big, number).substr(4 - bytes);
    };
    const int textAt = 8 + 2 + 7 * 12 + 4;
    std::string bytes = "MM\0*\0\0\0\x08\0\x07"s;
    for (const auto& [tag, value] : {std::pair(256, 4),
                                     {257, 3},
                                     {258, 16},
                                     {262, 1},
                                     {270, textAt},
                                     {273, textAt + description.size()},
                                     {279, 24}}) {
        const bool isText = tag == TIFFTAG_IMAGEDESCRIPTION;
        bytes += bigEndian(tag, 2) + bigEndian(isText ? TIFF_ASCII : TIFF_LONG, 2) +
                 bigEndian(isText ? static_cast<int>(description.size()) : 1, 4) + bigEndian(value, 4);
    }
    bytes += bigEndian(0, 4) + description + ramp<std::uint16_t>(36, std::endian::big);
    const Dataset dataset = loadFrom(folder.write("big.tif", bytes));
    EXPECT_EQ(sampleAt(dataset, {3, 1, 4}), 31);
    EXPECT_THAT(refusalOf(folder.write("cut.tif", bytes.substr(0, bytes.size() - 5))), HasSubstr("cut.tif"));
}

TEST_F(Slices, FollowsTheOrientationTag) {
    const auto firstSampleAt = [&](int orientation, glm::dvec3 first, glm::dvec3 second) {
        const Dataset dataset =
            loadFrom(writeTiff({.more = [=](TIFF* tiff) { TIFFSetField(tiff, TIFFTAG_ORIENTATION, orientation); }},
                               ramp<std::uint16_t>(24)));
        return sampleAt(dataset, first) == 0 && sampleAt(dataset, second) == 1;
    };
    EXPECT_TRUE(firstSampleAt(ORIENTATION_BOTLEFT, {0, 2, 0}, {1, 2, 0}));
    EXPECT_TRUE(firstSampleAt(ORIENTATION_TOPRIGHT, {3, 0, 0}, {2, 0, 0}));
    EXPECT_TRUE(firstSampleAt(ORIENTATION_RIGHTTOP, {2, 0, 0}, {2, 1, 0}));
}

TEST_F(Slices, RefusesATiffThatIsCutShortOrMiscounted) {
    const std::string whole = readFile(writeTiff({.pages = 3}, ramp<std::uint16_t>(36)));
    for (const std::size_t length : {std::size_t{6}, whole.size() / 2, whole.size() - 30}) {
        EXPECT_THAT(refusalOf(folder.write("cut.tif", whole.substr(0, length))), HasSubstr("damaged or incomplete"))
            << length;
    }
    EXPECT_THAT(refusalOf(writeTiff({.description = "ImageJ=1.5\nimages=5"}, ramp<std::uint16_t>(24))),
                HasSubstr("counts 5 pages, but it has 2"));
    EXPECT_THAT(refusalOf(writeTiff({.size = {50'000, 1000}}, ramp<std::uint16_t>(24))),
                HasSubstr("damaged or incomplete"));
}

TEST_F(Slices, ReadsAFolderInNaturalOrder) {
    for (int z = 0; z < 12; ++z) {
        writePng(fmt::format("é png/scan 7_{}.PNG", z + 1), ramp<std::uint16_t>(12, std::endian::native, 300 + 12 * z),
                 PNG_FORMAT_LINEAR_Y);
        writeTiff({.pages = 1}, ramp<std::uint16_t>(12, std::endian::native, 300 + 12 * z), 1,
                  fmt::format("tiff/{}.tiff", 5 * z));
    }
    writePng("é png/overview.png", ramp<std::uint8_t>(12));
    folder.write("tiff/._0.tiff", "a resource fork");
    folder.write("tiff/notes.txt", "no slice");
    for (const char* name : {"é png", "tiff"}) {
        const Dataset dataset = loadFrom(folder / name);
        EXPECT_TRUE(isRamp(dataset, 300)) << name;
        EXPECT_EQ(sampleAt(dataset, {3, 1, 10}), 300 + 127);
        EXPECT_THAT(dataset.warnings, Contains(HasSubstr("--spacing")));
    }
    std::filesystem::remove(folder / "tiff/20.tiff");
    EXPECT_THAT(loadFrom(folder / "tiff").warnings, Contains(HasSubstr("jump from 15 to 25")));
}

TEST_F(Slices, ReadsAPngsValuesHoweverItWasEncoded) {
    writePng("s1.png", "\x05\x06\x07\x08", PNG_FORMAT_GRAY, {2, 2});
    writePng("s2.png", std::string("\x03\x02\x01\x00", 4), PNG_FORMAT_FLAG_COLORMAP, {2, 2}, "\x0C\x0B\x0A\x09");
    writePng("s3.png", "\x0D\x0D\x0D\x0E\x0E\x0E\x0F\x0F\x0F\x10\x10\x10", PNG_FORMAT_RGB, {2, 2});
    EXPECT_TRUE(isRamp(loadFrom(folder.path(), {.component = 1}), 5));
}

TEST_F(Slices, ReadsMasksThatShareAPaletteAsLabels) {
    using namespace std::string_literals;
    const std::string palette = "\0\0\0\x80\0\0\0\x80\0"s;
    writePng("m0.png", "\0\0\0\0"s, PNG_FORMAT_RGB_COLORMAP, {2, 2}, palette.substr(0, 3));
    writePng("m1.png", "\0\1\2\1"s, PNG_FORMAT_RGB_COLORMAP, {2, 2}, palette);
    const Dataset labels = loadFrom(folder.path());
    EXPECT_EQ(sampleAt(labels, {1, 0, 1}), 1);
    EXPECT_EQ(sampleAt(labels, {0, 1, 1}), 2);
    EXPECT_THAT(loadFrom(folder / "m1.png").warnings, Contains(HasSubstr("palette is applied")));

    writePng("m0.png", "\0\0\0\0"s, PNG_FORMAT_RGB_COLORMAP, {2, 2}, "\x07\x08\x09");
    const Dataset colours = loadFrom(folder.path());
    EXPECT_EQ(sampleAt(colours, {0, 0, 0}), 7);
    EXPECT_EQ(sampleAt(colours, {1, 0, 1}), 128);
    EXPECT_THAT(colours.warnings, Contains(HasSubstr("do not share one palette")));
}

TEST_F(Slices, PointsToTheOtherChannelsIfOneIsBlank) {
    for (const char* name : {"1.png", "2.png"}) {
        writePng(name, std::string("\0\1\0\0\2\0\0\3\0\0\4\0", 12), PNG_FORMAT_RGB, {2, 2});
    }
    EXPECT_THAT(loadFrom(folder.path()).warnings, Contains(HasSubstr("Component 0 is 0 everywhere; --component")));
    EXPECT_THAT(loadFrom(folder.path(), {.component = 1}).warnings,
                testing::Each(testing::Not(HasSubstr("--component"))));
}

TEST_F(Slices, ListsEveryPictureOfAFolderAsItsFiles) {
    std::vector<std::filesystem::path> pictures;
    for (const char* name : {"a1.png", "a2.png", "b1.png", "b2.png", "overview.png"}) {
        writePng(name, ramp<std::uint8_t>(12));
        pictures.push_back(folder / name);
    }
    folder.write("notes.txt", "no slice");
    EXPECT_THAT(loadFrom(folder.path(), {.series = 1}).info.files, testing::UnorderedElementsAreArray(pictures));
    EXPECT_THAT(loadFrom(folder / "a1.png").info.files, testing::ElementsAre(folder / "a1.png"));
}

TEST_F(Slices, SaysThatSlicesOfAnotherKindAreNotRead) {
    folder.write("rec0.bmp", "BM");
    folder.write("rec1.bmp", "BM");
    EXPECT_THAT(refusalOf(folder.path()), HasSubstr("\"rec0.bmp\", are of a kind that is not read"));
}

TEST_F(Slices, KeepsInterleavedChannelsApart) {
    for (int i = 0; i < 6; ++i) {
        writePng(fmt::format("z{:02}_c{}.png", i / 2, i % 2),
                 ramp<std::uint8_t>(12, std::endian::native, 100 * (i % 2) + 12 * (i / 2)));
    }
    EXPECT_THAT(refusalOf(folder.path()), testing::AllOf(HasSubstr("--series"), HasSubstr("1: z#_c1, 3 slices")));
    EXPECT_TRUE(isRamp(loadFrom(folder.path(), {.series = 1}), 100));
}

TEST_F(Slices, NamesTheSliceThatIsWrong) {
    writePng("1.png", ramp<std::uint8_t>(12));
    writePng("2.png", ramp<std::uint8_t>(12), PNG_FORMAT_GRAY, {3, 4});
    EXPECT_THAT(refusalOf(folder.path()), HasSubstr("2.png: it is 3x4"));
    std::string bytes = readFile(folder / "1.png");
    folder.write("2.png", bytes.substr(0, bytes.size() - 20));
    EXPECT_THAT(refusalOf(folder.path()), HasSubstr("2.png: it is a damaged PNG"));
    bytes[bytes.size() - 22] ^= 1;
    folder.write("2.png", bytes);
    EXPECT_THAT(refusalOf(folder.path()), HasSubstr("2.png: it is a damaged PNG"));
}

}  // namespace
}  // namespace isocast::test
