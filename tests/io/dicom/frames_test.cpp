#include <fmt/format.h>

#include "support/dicom_files.h"

namespace isocast::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class DicomFrames : public Dicom {
protected:
    /// Slices 5 mm apart and as thick, whose values count up from 100 times `acquisition`.
    void writePass(int acquisition, double lowestZ, int count, Tags tags = {}) {
        tags.emplace(DCM_SliceThickness, "5");
        tags[DCM_AcquisitionNumber] = std::to_string(acquisition);
        tags[DCM_RescaleIntercept] = std::to_string(100 * acquisition);
        for (int level = 0; level < count; ++level) {
            tags[DCM_ImagePositionPatient] = fmt::format(R"(0\0\{})", lowestZ + 5 * level);
            writeSlice(level, tags);
        }
    }

    /// Two frames, with values from 0 and from 100. At every second position the second has the lower instance number.
    void writeJumbled(const Tags& first, Tags second) {
        subfolder = std::to_string(number);
        second[DCM_RescaleIntercept] = "100";
        for (int level = 0; level < 3; ++level) {
            writeSlice(level, level % 2 == 0 ? first : second);
            writeSlice(level, level % 2 == 0 ? second : first);
        }
    }

    [[nodiscard]] Dataset frame(int index) const { return loadFrom(folder / subfolder, {.frame = index}); }
};

TEST_F(DicomFrames, AreThePassesThatOverlap) {
    for (const auto& [lowestZ, count] : {std::pair(2.5, 4), {1.0, 4}, {-10.0, 8}}) {
        subfolder = std::to_string(number);
        writePass(1, 0, 4);
        writePass(2, lowestZ, count);
        EXPECT_EQ(frame(0).info.frames, 2);
        EXPECT_TRUE(isRamp(frame(0), 100));
        EXPECT_TRUE(isRamp(frame(1), 200));
        EXPECT_EQ(frame(1).volume->size().z, count);
        EXPECT_EQ(sampleAt(frame(1), {0, 0, lowestZ}), 200);
        EXPECT_THAT(frame(0).warnings, ElementsAre(HasSubstr("2 overlapping passes")));
    }
}

TEST_F(DicomFrames, JoinTheAcquisitionsThatContinueEachOther) {
    writePass(1, 0, 3);
    writePass(2, 15, 3);
    EXPECT_EQ(frame(0).volume->size().z, 6);
    EXPECT_THAT(frame(0).warnings, IsEmpty());
    writePass(3, 25, 3);
    EXPECT_EQ(frame(0).volume->size().z, 8);
    EXPECT_THAT(frame(0).warnings, ElementsAre(HasSubstr("repeat the position")));
    writePass(4, 2, 3);
    writePass(5, 17, 3);
    EXPECT_EQ(frame(1).info.frames, 2);
    EXPECT_EQ(sampleAt(frame(1), {0, 0, 17}), 500);
}

TEST_F(DicomFrames, NeverBridgeAStationThatOverlapsBothItsNeighbours) {
    for (int station = 0; station < 3; ++station) {
        writePass(station, 27 * station, 8);
    }
    EXPECT_EQ(frame(0).info.frames, 3);
    EXPECT_TRUE(isRamp(frame(0)));
    EXPECT_TRUE(isRamp(frame(2), 200));
}

TEST_F(DicomFrames, JoinSlabsThatWereEachRepeatedInTurn) {
    for (int acquisition = 0; acquisition < 6; ++acquisition) {
        writePass(acquisition, acquisition < 3 ? 0 : 15, 3);
    }
    EXPECT_EQ(frame(1).info.frames, 3);
    EXPECT_EQ(sampleAt(frame(1), {0, 0, 0}), 100);
    EXPECT_EQ(sampleAt(frame(1), {0, 0, 15}), 400);
}

TEST_F(DicomFrames, JoinTheAcquisitionsThatInterleave) {
    writePass(1, 0, 3, {{DCM_SliceThickness, "2.5"}});
    writePass(2, 2.5, 3, {{DCM_SliceThickness, "2.5"}});
    EXPECT_EQ(frame(0).volume->size().z, 6);
    EXPECT_THAT(frame(0).warnings, IsEmpty());
}

TEST_F(DicomFrames, KeepOneContrastWhateverTheInstanceNumbers) {
    for (const auto& [first, second] : std::vector<std::pair<Tags, Tags>>{
             {{{DCM_DiffusionBValue, "0"}}, {{DCM_DiffusionBValue, "1000"}}},
             {{{DCM_DiffusionGradientOrientation, R"(0\1\0)"}}, {{DCM_DiffusionGradientOrientation, R"(1\0\0)"}}},
             {{{DCM_NominalPercentageOfCardiacPhase, "40"}}, {{DCM_NominalPercentageOfCardiacPhase, "75"}}}}) {
        writeJumbled(first, second);
        EXPECT_TRUE(isRamp(frame(0)));
        EXPECT_TRUE(isRamp(frame(1), 100));
        EXPECT_THAT(frame(0).warnings, IsEmpty());
    }
}

TEST_F(DicomFrames, KeepOneTriggerTimeWhateverTheClock) {
    for (int level = 0; level < 3; ++level) {
        writeSlice(level, {{DCM_TriggerTime, "400"}, {DCM_AcquisitionTime, "120001"}});
        writeSlice(level, {{DCM_TriggerTime, "750"},
                           {DCM_AcquisitionTime, level == 1 ? "120000" : "120002"},
                           {DCM_RescaleIntercept, "100"}});
    }
    EXPECT_TRUE(isRamp(frame(0)));
}

TEST_F(DicomFrames, StayInTheOrderOfAcquisitionIfThatMixesNothing) {
    writePass(1, 0, 3, {{DCM_DiffusionBValue, "1000"}});
    writePass(2, 0, 3, {{DCM_DiffusionBValue, "0"}});
    EXPECT_TRUE(isRamp(frame(0), 100));
    EXPECT_THAT(frame(0).warnings, IsEmpty());
}

TEST_F(DicomFrames, ThatCannotKeepOneContrastGetAWarning) {
    writeSlice(0, {{DCM_DiffusionBValue, "0"}});
    writeSlice(1, {{DCM_DiffusionBValue, "1000"}});
    EXPECT_THAT(frame(0).warnings, Contains(HasSubstr("diffusion weighting")));
}

TEST_F(DicomFrames, OfAnEnhancedImageKeepOneGradientThoughTheirIndicesAgree) {
    writeSlice(0, {{DCM_NumberOfFrames, "4"}}, [](DcmDataset& dataset) {
        putPixels(dataset, 0, 4 * slicePixels);
        for (int plane = 0; plane < 4; ++plane) {
            DcmItem& groups = itemIn(dataset, DCM_PerFrameFunctionalGroupsSequence, plane);
            put(itemIn(groups, DCM_PlanePositionSequence),
                {{DCM_ImagePositionPatient, plane < 2 ? R"(0\0\0)" : R"(0\0\1)"}});
            put(itemIn(itemIn(groups, DCM_MRDiffusionSequence), DCM_DiffusionGradientDirectionSequence),
                {{DCM_DiffusionGradientOrientation, plane % 3 == 0 ? R"(0\1\0)" : R"(1\0\0)"}});
        }
    });
    EXPECT_EQ(sampleAt(frame(0), {0, 0, 0}), 0);
    EXPECT_EQ(sampleAt(frame(0), {0, 0, 1}), 3 * slicePixels);
}

}  // namespace
}  // namespace isocast::test
