#include <fmt/format.h>

#include "support/dicom_files.h"

namespace isocast::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string littleEndian(std::size_t value) {
    return ramp<std::uint32_t>(1, std::endian::little, static_cast<int>(value));
}

std::string csaEntry(std::string name, const std::vector<std::string>& values) {
    name.resize(64 + 12);
    std::string bytes = name + littleEndian(values.size()) + littleEndian(77);
    for (std::string value : values) {
        const std::string length = littleEndian(value.size() + 1);
        value.resize(value.size() / 4 * 4 + 4);
        bytes += fmt::format("{0}{0}{1}{0}{2}", length, littleEndian(77), value);
    }
    return bytes;
}

/// Makes a slice a sheet of 6x4 pixels that count up from 0, with tiles 7 mm apart.
Edit asMosaic(int tiles, const std::string& normalZ) {
    return [=](DcmDataset& dataset) {
        put(dataset, {{DCM_ImageType, R"(ORIGINAL\PRIMARY\M\MOSAIC)"},
                      {DCM_Columns, "6"},
                      {DCM_Rows, "4"},
                      {DCM_SpacingBetweenSlices, "7"}});
        putPixels(dataset, 0, 24);
        const std::string csa = "SV10\4\3\2\1" + littleEndian(2) + littleEndian(77) +
                                csaEntry("NumberOfImagesInMosaic", {std::to_string(tiles), ""}) +
                                csaEntry("SliceNormalVector", {"0.0", "0.0", normalZ});
        dataset.putAndInsertString(DcmTag(0x0029, 0x0011, EVR_LO), "SIEMENS CSA HEADER");
        dataset.putAndInsertUint8Array(DcmTag(0x0029, 0x1110, EVR_OB), reinterpret_cast<const Uint8*>(csa.data()),
                                       csa.size());
    };
}

TEST_F(Dicom, CutsAMosaicIntoSlicesInEitherOrder) {
    for (const int direction : {1, -1}) {
        subfolder = std::to_string(number);
        const Dataset dataset = loadFrom(writeSlice(0, {}, asMosaic(3, std::to_string(direction))));
        EXPECT_EQ(dataset.volume->size(), glm::ivec3(3, 2, 3));
        // A tile begins 1.5 columns and 1 row in from the sheet's corner, (10, 20).
        EXPECT_EQ(sampleAt(dataset, {13, 23, 0}), 0);
        EXPECT_EQ(sampleAt(dataset, {17, 23, 7 * direction}), 5);
        EXPECT_EQ(sampleAt(dataset, {15, 26, 14 * direction}), 19);
    }
}

TEST_F(Dicom, RefusesAMosaicWhoseLayoutDoesNotFit) {
    EXPECT_THAT(refusalOfSeries({}, asMosaic(5, "1")), HasSubstr("cannot hold 5 tiles"));
    EXPECT_THAT(refusalOfSeries({}, asMosaic(0, "1")), HasSubstr("cannot hold 0 tiles"));
    EXPECT_THAT(refusalOfSeries({}, asMosaic(3, "0")), HasSubstr("SliceNormalVector"));
}

TEST_F(Dicom, PlacesADoseGridByItsOffsets) {
    const Tags grid{{DCM_NumberOfFrames, "3"},
                    {DCM_GridFrameOffsetVector, R"(0\-4\-8)"},
                    {DCM_DoseGridScaling, "0.5"},
                    {DCM_DoseUnits, "GY"}};
    const Dataset dose =
        loadFrom(writeSlice(1, grid, [](DcmDataset& dataset) { putPixels(dataset, 0, 3 * slicePixels); }));
    EXPECT_EQ(sampleAt(dose, {12, 20, -3}), 6.5);
    EXPECT_EQ(dose.units.value, "Gy");
}

TEST_F(Dicom, ResamplesAParabolaExactlyOverUnevenGapsAndKeepsTheShear) {
    const auto parabola = [](int level) { return (level + 3) * (level + 3); };
    for (const int level : {0, 1, 4, 6, 7}) {
        writeSlice(level, {{DCM_ImageOrientationPatient, R"(1\0\0\0\0.8\-0.6)"}},
                   [&](DcmDataset& dataset) { putPixels(dataset, parabola(level)); });
    }
    const Dataset dataset = loadFrom(folder.path());
    for (int level = 0; level <= 7; ++level) {
        EXPECT_EQ(sampleAt(dataset, {12, 22.4, 5 * level - 1.8}), parabola(level) + 4) << level;
    }
    EXPECT_THAT(dataset.warnings, ElementsAre(HasSubstr("from 4 to 12 mm apart")));
}

TEST_F(Dicom, BoundsTheSizeAndRangeOfAResampledVolume) {
    writeSeries();
    writeSlice(3, {{DCM_ImagePositionPatient, R"(10\20\5.05)"}});
    const Dataset dataset = loadFrom(folder.path());
    EXPECT_EQ(dataset.volume->size().z, 16);
    EXPECT_EQ(dataset.volume->statistics().min, 0);
    EXPECT_LE(dataset.volume->statistics().max, 23);
    writeSlice(5000);
    EXPECT_THAT(refusalOf(folder.path()), HasSubstr("too wide to fill"));
}

/// Makes a slice four pictures of nuclear medicine, of which the first lies at z = 30.
void asTomogram(DcmDataset& dataset) {
    put(dataset, {{DCM_Modality, "NM"},
                  {DCM_NumberOfFrames, "4"},
                  {DCM_ImagePositionPatient, ""},
                  {DCM_ImageOrientationPatient, ""}});
    put(itemIn(dataset, DCM_DetectorInformationSequence),
        {{DCM_ImagePositionPatient, R"(0\0\30)"}, {DCM_ImageOrientationPatient, R"(1\0\0\0\1\0)"}});
    putPixels(dataset, 0, 4 * slicePixels);
}

TEST_F(Dicom, StacksASpectReconstructionByTheSignOfItsSpacing) {
    for (const int spacing : {4, -4}) {
        subfolder = std::to_string(number);
        const Dataset dataset = loadFrom(writeSlice(0,
                                                    {{DCM_ImageType, R"(ORIGINAL\PRIMARY\RECON TOMO\EMISSION)"},
                                                     {DCM_SpacingBetweenSlices, std::to_string(spacing)}},
                                                    asTomogram));
        EXPECT_EQ(sampleAt(dataset, {2, 0, 30 + 3 * spacing}), 19);
        EXPECT_THAT(dataset.warnings, ElementsAre());
    }
    EXPECT_THAT(refusalOfSeries({{DCM_ImageType, R"(ORIGINAL\PRIMARY\TOMO\EMISSION)"}, {DCM_SpacingBetweenSlices, "4"}},
                                asTomogram),
                HasSubstr("each of its frames"));
}

TEST_F(Dicom, TakesTheTimeSlotsOfAGatedSpectAsFrames) {
    const auto file = writeSlice(0,
                                 {{DCM_ImageType, R"(ORIGINAL\PRIMARY\RECON GATED TOMO\EMISSION)"},
                                  {DCM_SpacingBetweenSlices, "4"},
                                  {DCM_SliceVector, R"(1\2\1\2)"},
                                  {DCM_TimeSlotVector, R"(1\1\2\2)"}},
                                 asTomogram);
    EXPECT_TRUE(isRamp(loadFrom(file, {.frame = 1}), 2 * slicePixels));
}

TEST_F(Dicom, StacksFramesFromOnePositionWithAWarningUnlessTheyAreACine) {
    Tags tags{{DCM_NumberOfFrames, "3"}, {DCM_SpacingBetweenSlices, "2"}};
    const Edit threePictures = [](DcmDataset& dataset) { putPixels(dataset, 0, 3 * slicePixels); };
    const Dataset dataset = loadFrom(writeSlice(1, tags, threePictures));
    EXPECT_EQ(sampleAt(dataset, {10, 20, 9}), 12);
    EXPECT_THAT(dataset.warnings, ElementsAre(HasSubstr("mirror image")));
    tags[DCM_FrameTime] = "40";
    EXPECT_THAT(refusalOfSeries(tags, threePictures), HasSubstr("each of its frames"));
}

TEST_F(Dicom, TakesPositionsThatAreRoundedToATenthForAnEvenStack) {
    for (int level = 0; level < 6; ++level) {
        writeSlice(level, {{DCM_ImageOrientationPatient, R"(1\0\0\0\0.8\-0.6)"},
                           {DCM_PixelSpacing, R"(0.2\0.2)"},
                           {DCM_ImagePositionPatient, fmt::format(R"(0\{:.1f}\{:.1f})", 0.66 * level, 0.88 * level)}});
    }
    const Dataset dataset = loadFrom(folder.path());
    EXPECT_TRUE(isRamp(dataset));
    EXPECT_EQ(sampleAt(dataset, {0, 1.32, 1.76}), 12);
    EXPECT_THAT(dataset.warnings, ElementsAre(HasSubstr("rounded to 0.1 mm")));
}

}  // namespace
}  // namespace isocast::test
