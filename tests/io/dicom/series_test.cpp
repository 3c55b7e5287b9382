#include <fmt/format.h>
#include <sys/resource.h>

#include "support/dicom_files.h"

namespace isocast::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

TEST_F(Dicom, OrdersAndSpacesSlicesByPosition) {
    writeSeries({{DCM_RescaleSlope, "2"}, {DCM_RescaleIntercept, "-1024"}});
    folder.write("study/notes.txt", "Not an image.");
    const Dataset dataset = loadFrom(folder / "study/");
    EXPECT_TRUE(isRamp(dataset, -1024, 2));
    EXPECT_EQ(sampleAt(dataset, {14, 23, 10}), 2 * 17 - 1024);
    EXPECT_EQ(dataset.volume->samples().type(), SampleType::UInt16);
    EXPECT_EQ(dataset.units.value, "HU");
    EXPECT_EQ(dataset.info.name, "study");
    EXPECT_TRUE(dataset.warnings.empty());
}

TEST_F(Dicom, KeepsATiltedGantryAsAShear) {
    writeSeries({{DCM_ImageOrientationPatient, R"(1\0\0\0\0.8\-0.6)"}});
    EXPECT_EQ(sampleAt(loadFrom(folder.path()), {14, 22.4, 8.2}), 17);
}

TEST_F(Dicom, RescalesEachSliceByItself) {
    writeSlice(0);
    writeSlice(1, {{DCM_RescaleSlope, "0.5"}, {DCM_RescaleIntercept, "100"}});
    const Dataset dataset = loadFrom(folder.path());
    EXPECT_EQ(sampleAt(dataset, {12, 20, 0}), 1);
    EXPECT_EQ(sampleAt(dataset, {12, 20, 5}), 103.5);
}

TEST_F(Dicom, ExtendsTheSignOfTwelveBitsAndIgnoresTheRest) {
    writeSeries({{DCM_BitsStored, "12"}, {DCM_HighBit, "11"}, {DCM_PixelRepresentation, "1"}},
                [](DcmDataset& dataset) { putPixels(dataset, 0x4FFE); });
    const Dataset dataset = loadFrom(folder.path());
    EXPECT_EQ(sampleAt(dataset, {10, 20, 0}), -2);
    EXPECT_EQ(sampleAt(dataset, {14, 23, 0}), 3);
}

TEST_F(Dicom, TakesRepeatedPositionsAsFramesButNotCopiedFiles) {
    writeSeries({{DCM_EchoTime, "5"}});
    const auto file = writeSeries({{DCM_EchoTime, "20"}, {DCM_RescaleIntercept, "100"}});
    copy_file(file, folder / "copy");
    EXPECT_EQ(loadFrom(folder.path()).info.frames, 2);
    EXPECT_TRUE(isRamp(loadFrom(folder.path())));
    EXPECT_TRUE(isRamp(loadFrom(folder.path(), {.frame = 1}), 100));
    writeSlice(0, {{DCM_EchoTime, "5"}});
    EXPECT_THAT(refusalOf(folder.path()), HasSubstr("number of images"));
}

TEST_F(Dicom, OrdersFramesByTheirClocksBeforeTheirInstanceNumbers) {
    for (const DcmTagKey& clock :
         {DCM_FrameReferenceTime, DCM_AcquisitionNumber, DCM_AcquisitionTime, DCM_TriggerTime}) {
        subfolder = clock.toString().c_str();
        for (int level = 0; level < 3; ++level) {
            for (const int frame : {level % 2, 1 - level % 2}) {
                writeSlice(level, {{clock, std::to_string(101010 + frame)},
                                   {DCM_RescaleIntercept, std::to_string(100 * frame)}});
            }
        }
        EXPECT_TRUE(isRamp(loadFrom(folder / subfolder, {.frame = 1}), 100)) << subfolder;
    }
}

TEST_F(Dicom, WarnsOfFramesThatNothingOrders) {
    writeSeries({{DCM_InstanceNumber, "1"}});
    writeSeries({{DCM_InstanceNumber, "1"}});
    EXPECT_THAT(loadFrom(folder.path()).warnings, ElementsAre(HasSubstr("may be mixed")));
}

TEST_F(Dicom, KeepsEchoesApartThatLieALittleOffEachOther) {
    for (int level = 0; level < 3; ++level) {
        writeSlice(level, {{DCM_EchoTime, "5"}, {DCM_ImagePositionPatient, fmt::format(R"(0\0\{})", 5 * level)}});
        writeSlice(level, {{DCM_EchoTime, "20"}, {DCM_ImagePositionPatient, fmt::format(R"(0\0\{})", 5 * level + 1)}});
    }
    const Dataset second = loadFrom(folder.path(), {.frame = 1});
    EXPECT_TRUE(isRamp(second));
    EXPECT_EQ(second.volume->placement().origin().z, 1);
}

TEST_F(Dicom, OrdersAnEnhancedImageByItsDimensionIndices) {
    const auto file = writeSlice(0, {{DCM_NumberOfFrames, "4"}}, [](DcmDataset& dataset) {
        putPixels(dataset, 0, 4 * slicePixels);
        for (int plane = 0; plane < 4; ++plane) {
            DcmItem& groups = itemIn(dataset, DCM_PerFrameFunctionalGroupsSequence, plane);
            put(itemIn(groups, DCM_PlanePositionSequence),
                {{DCM_ImagePositionPatient, fmt::format(R"(0\0\{})", plane / 2)}});
            put(itemIn(groups, DCM_FrameContentSequence),
                {{DCM_DimensionIndexValues, fmt::format(R"({}\{})", 1 + plane / 2, plane % 3 == 0 ? 1 : 2)}});
        }
    });
    EXPECT_EQ(sampleAt(loadFrom(file), {0, 0, 1}), 3 * slicePixels);
}

TEST_F(Dicom, PassesOverAColourCaptureWithinTheSeries) {
    const auto slice = writeSeries();
    writeSlice(7, {{DCM_ImageType, R"(DERIVED\SECONDARY)"}, {DCM_SamplesPerPixel, "3"}});
    EXPECT_TRUE(isRamp(loadFrom(folder.path())));
    EXPECT_TRUE(isRamp(loadFrom(slice)));
}

TEST_F(Dicom, ReadsAnEnhancedMultiFrameImage) {
    const Dataset enhanced = loadFrom(writeSlice(0, {{DCM_NumberOfFrames, "2"}}, [](DcmDataset& dataset) {
        putPixels(dataset, 0, 2 * slicePixels);
        put(itemIn(itemIn(dataset, DCM_SharedFunctionalGroupsSequence), DCM_PixelMeasuresSequence),
            {{DCM_PixelSpacing, R"(1\1)"}});
        for (int plane = 0; plane < 2; ++plane) {
            put(itemIn(itemIn(dataset, DCM_PerFrameFunctionalGroupsSequence, plane), DCM_PlanePositionSequence),
                {{DCM_ImagePositionPatient, fmt::format(R"(0\0\{})", -7 * plane)}});
        }
    }));
    EXPECT_EQ(sampleAt(enhanced, {2, 1, -7}), 11);
}

TEST_F(Dicom, AsksWhichOfSeveralSeries) {
    writeSeries({{DCM_SeriesNumber, "1"}, {DCM_SeriesDescription, "Head"}});
    const auto second =
        writeSeries({{DCM_SeriesNumber, "2"}, {DCM_SeriesInstanceUID, "1.1"}, {DCM_RescaleIntercept, "100"}});
    EXPECT_THROW(static_cast<void>(loadFrom(folder.path())), SeriesChoiceNeeded);
    EXPECT_THAT(refusalOf(folder.path()), AllOf(HasSubstr("--series"), HasSubstr("0: CT \"Head\"")));
    const Dataset chosen = loadFrom(folder.path(), {.series = 1});
    EXPECT_TRUE(isRamp(chosen, 100));
    EXPECT_THAT(chosen.info.series, ElementsAre("CT \"Head\", 3 images of 3x2", "CT, 3 images of 3x2"));
    EXPECT_TRUE(isRamp(loadFrom(second), 100));
    EXPECT_THAT(refusalOf(folder.path(), {.series = 2}), HasSubstr("0 to 1"));
}

TEST_F(Dicom, OpensTheOnlyVolumeAmongScouts) {
    writeSlice(7, {{DCM_ImageType, R"(ORIGINAL\PRIMARY\LOCALIZER)"}});
    writeSlice(8, {{DCM_SeriesInstanceUID, "1.1"}});
    writeSeries();
    EXPECT_TRUE(isRamp(loadFrom(folder.path())));
}

TEST_F(Dicom, RefusesSlicesThatFormNoGrid) {
    writeSlice(0);
    EXPECT_THAT(refusalOf(folder.path()), HasSubstr("single slice"));
    writeSlice(1);
    writeSlice(3);
    const auto aside = writeSlice(2, {{DCM_ImagePositionPatient, R"(14\20\10)"}});
    EXPECT_THAT(refusalOf(folder.path()), HasSubstr("off one line"));
    remove(aside);
    writeSlice(2, {{DCM_ImageOrientationPatient, R"(1\0\0\0\0.8\0.6)"}});
    EXPECT_THAT(refusalOf(folder.path()), HasSubstr("not parallel"));
}

TEST_F(Dicom, RefusesImagesThatItWouldMisread) {
    EXPECT_THAT(refusalOfSeries({{DCM_ImageType, R"(ORIGINAL\PRIMARY\M\MOSAIC)"}}), HasSubstr("CSA header"));
    EXPECT_THAT(refusalOfSeries({{DCM_PhotometricInterpretation, "PALETTE COLOR"}}), HasSubstr("colour"));
    EXPECT_THAT(refusalOfSeries({{DCM_ImagePositionPatient, ""}}), HasSubstr("no ImagePositionPatient"));
    EXPECT_THAT(refusalOfSeries({{DCM_PixelSpacing, R"(0,5\0,5)"}}), HasSubstr("PixelSpacing"));
    EXPECT_THAT(refusalOfSeries({{DCM_NumberOfFrames, "2"}}), HasSubstr("each of its frames"));
}

TEST_F(Dicom, NamesASliceThatIsCutShortAndPrintsNothing) {
    const auto last = writeSeries();
    resize_file(last, file_size(last) - 4);
    testing::internal::CaptureStderr();
    EXPECT_THAT(refusalOf(folder.path()), HasSubstr(last.string() + ": it is damaged or cut short"));
    EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
}

TEST_F(Dicom, NeverLosesASliceInSilenceWhereverItIsCut) {
    const auto last = writeSeries();
    for (auto length = file_size(last); length-- > 0;) {
        resize_file(last, length);
        if (length >= 132) {
            ASSERT_THAT(refusalOf(folder.path()), HasSubstr(last.string())) << length;
        } else {
            ASSERT_THAT(loadFrom(folder.path()).warnings, ElementsAre(HasSubstr(last.string()))) << length;
        }
    }
}

TEST_F(Dicom, RefusesSequencesNestedWithoutEnd) {
    using namespace std::string_literals;
    std::string bytes = "\x08\0\x60\0\x02\0\0\0CT"s;
    for (int depth = 0; depth < 100'000; ++depth) {
        bytes += "\x08\0\x40\x11\xFF\xFF\xFF\xFF\xFE\xFF\0\xE0\xFF\xFF\xFF\xFF"s;
    }
    EXPECT_THAT(refusalOf(folder.write("nested.dcm", bytes)), HasSubstr("damaged"));
}

TEST_F(Dicom, SpendsNoMemoryOnWhatAnAttributeMerelyClaims) {
    using namespace std::string_literals;
    const auto peakKibibytes = [] {
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        return usage.ru_maxrss;
    };
    const std::string slice = readFile(writeSlice(0));
    const std::string beforeModality = slice.substr(0, slice.find("\x08\0\x60\0"s + "CS"));
    ASSERT_LT(beforeModality.size(), slice.size());
    const auto before = peakKibibytes();
    for (const char* type : {"OB", "UT", "UN", "OF", "??"}) {
        const auto file =
            folder.write("lying/slice.dcm", beforeModality + "\x08\0\x60\0"s + type + "\0\0\0\0\0\x10"s + "CT");
        EXPECT_THAT(refusalOf(file), HasSubstr("damaged")) << type;
    }
    EXPECT_LT(peakKibibytes() - before, 64 << 10);
}

TEST_F(Dicom, PassesOverAnUnmarkedLocalizerAndARepeatedSlice) {
    writeSeries({{DCM_InstanceNumber, "1"}});
    writeSlice(1, {{DCM_RescaleIntercept, "100"}});
    writeSlice(0, {{DCM_ImageOrientationPatient, R"(0\1\0\0\0\-1)"}});
    const Dataset dataset = loadFrom(folder.path());
    EXPECT_TRUE(isRamp(dataset));
    EXPECT_THAT(dataset.warnings, ElementsAre(HasSubstr("localizer"), HasSubstr("repeat")));
}

TEST_F(Dicom, KeepsEchoesApartWhenOneLacksASlice) {
    writeSeries({{DCM_EchoTime, "20"}, {DCM_RescaleIntercept, "100"}});
    writeSlice(0, {{DCM_EchoTime, "5"}});
    writeSlice(1, {{DCM_EchoTime, "5"}});
    const Dataset dataset = loadFrom(folder.path(), {.frame = 1});
    EXPECT_TRUE(isRamp(dataset, 100));
    EXPECT_THAT(dataset.warnings, ElementsAre(HasSubstr("lack slices")));
}

TEST_F(Dicom, DescribesASeriesInPrintableUtf8) {
    const auto described = [&](const std::string& characterSet, const std::string& description) {
        subfolder = std::to_string(number);
        return loadFrom(writeSeries({{DCM_SpecificCharacterSet, characterSet}, {DCM_SeriesDescription, description}}))
            .info.series.at(0);
    };
    EXPECT_THAT(described("ISO_IR 100", "Sch\344del"), HasSubstr("\"Schädel\""));
    EXPECT_THAT(described("ISO_IR 192", "頭\a\302\233"), HasSubstr("\"頭?\?\?\""));
    EXPECT_THAT(described("unknown", "a\377\355\240\200"), HasSubstr("\"a??\?\?\""));
}

}  // namespace
}  // namespace isocast::test
