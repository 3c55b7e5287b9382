#include <array>
#include <fstream>
#include <sstream>

#include <dcmtk/config/osconfig.h>
#include <dcmtk/dcmdata/dcpixel.h>
#include <dcmtk/dcmdata/dcpixseq.h>
#include <dcmtk/dcmdata/dcpxitem.h>
#include <dcmtk/dcmdata/dcrleerg.h>
#include <dcmtk/dcmjpeg/djencode.h>
#include <openjpeg.h>

#include "support/dicom_files.h"

namespace isocast::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// 3x2 values of 12 bits that count up from `first`. An unsigned codestream gets their bit patterns.
std::string jpeg2000(int first, bool isSigned, OPJ_CODEC_FORMAT container) {
    opj_image_cmptparm_t component{.dx = 1, .dy = 1, .w = 3, .h = 2, .prec = 12, .sgnd = isSigned ? 1U : 0U};
    opj_image_t* const image = opj_image_create(1, &component, OPJ_CLRSPC_GRAY);
    image->x1 = component.w;
    image->y1 = component.h;
    for (int pixel = 0; pixel < slicePixels; ++pixel) {
        image->comps->data[pixel] = isSigned ? first + pixel : (first + pixel) & 0xFFF;
    }
    opj_cparameters_t parameters;
    opj_set_default_encoder_parameters(&parameters);
    parameters.numresolution = 1;

    const TemporaryFolder scratch;
    const std::filesystem::path path = scratch / "picture";
    opj_codec_t* const codec = opj_create_compress(container);
    opj_stream_t* const stream = opj_stream_create_default_file_stream(path.c_str(), OPJ_FALSE);
    EXPECT_TRUE(opj_setup_encoder(codec, &parameters, image) && opj_start_compress(codec, image, stream) &&
                opj_encode(codec, stream) && opj_end_compress(codec, stream));
    opj_stream_destroy(stream);
    opj_destroy_codec(codec);
    opj_image_destroy(image);
    return (std::ostringstream() << std::ifstream(path, std::ios::binary).rdbuf()).str();
}

class DicomJpeg2000 : public Dicom {
protected:
    /// One file of signed pictures at z = 0 and 5, each in several fragments, with no table of offsets.
    std::filesystem::path write(const std::array<std::string, 2>& pictures, const Tags& tags = {}) {
        subfolder = std::to_string(number);
        syntax = EXS_LittleEndianExplicit;
        return writeSlice(0, tags, [&](DcmDataset& dataset) {
            put(dataset, {{DCM_NumberOfFrames, "2"},
                          {DCM_GridFrameOffsetVector, R"(0\5)"},
                          {DCM_BitsStored, "12"},
                          {DCM_HighBit, "11"},
                          {DCM_PixelRepresentation, "1"}});
            put(dataset, tags);
            auto* const items = new DcmPixelSequence(DCM_PixelSequenceTag);
            items->insert(new DcmPixelItem(DCM_PixelItemTag));
            for (const std::string& picture : pictures) {
                constexpr std::size_t fragmentLength = 50;
                for (std::size_t at = 0; at < picture.size(); at += fragmentLength) {
                    const std::string bytes = picture.substr(at, fragmentLength);
                    auto* const fragment = new DcmPixelItem(DCM_PixelItemTag);
                    fragment->putUint8Array(reinterpret_cast<const Uint8*>(bytes.data()), bytes.size());
                    items->insert(fragment);
                }
            }
            syntax = EXS_JPEG2000LosslessOnly;
            auto* const pixels = new DcmPixelData(DCM_PixelData);
            pixels->putOriginalRepresentation(syntax, nullptr, items);
            dataset.insert(pixels, /*replaceOld=*/OFTrue);
        });
    }
};

TEST_F(DicomJpeg2000, DecodesFragmentsOfEitherSignAndContainer) {
    for (const OPJ_CODEC_FORMAT container : {OPJ_CODEC_J2K, OPJ_CODEC_JP2}) {
        for (const bool isSigned : {true, false}) {
            const Dataset dataset =
                loadFrom(write({jpeg2000(-8, isSigned, container), jpeg2000(-2, isSigned, container)}));
            EXPECT_TRUE(isRamp(dataset, -8)) << container << isSigned;
            EXPECT_EQ(sampleAt(dataset, {14, 20, 5}), 0);
        }
    }
}

TEST_F(DicomJpeg2000, TakesTheSignFromTheTopBitOfANarrowerCodestream) {
    const Dataset dataset = loadFrom(write({jpeg2000(-8, false, OPJ_CODEC_J2K), jpeg2000(-2, false, OPJ_CODEC_J2K)},
                                           {{DCM_BitsStored, "16"}, {DCM_HighBit, "15"}}));
    EXPECT_TRUE(isRamp(dataset, -8));
    EXPECT_THAT(dataset.warnings, ElementsAre(HasSubstr("disagree on the sign")));
}

TEST_F(DicomJpeg2000, RefusesACodestreamOfAnotherSizeOrCutShort) {
    const std::string whole = jpeg2000(0, true, OPJ_CODEC_J2K);
    EXPECT_THAT(refusalOf(write({whole, whole}, {{DCM_Columns, "2"}, {DCM_Rows, "3"}})), HasSubstr("are 3x2x1"));
    EXPECT_THAT(refusalOf(write({whole, whole.substr(0, whole.size() - 6)})), HasSubstr("cut short"));
    EXPECT_THAT(refusalOf(write({whole, ""})), HasSubstr("2 compressed frames"));
}

TEST_F(Dicom, DecodesEachTransferSyntaxAndChecksItsSize) {
    DcmRLEEncoderRegistration::registerCodecs();
    DJEncoderRegistration::registerCodecs();
    // JPEG-LS is left to the public scans: DCMTK 3.6.7's encoder writes outside its buffer on these images.
    for (const E_TransferSyntax each : {EXS_LittleEndianImplicit, EXS_BigEndianExplicit,
                                        EXS_DeflatedLittleEndianExplicit, EXS_RLELossless, EXS_JPEGProcess14SV1}) {
        syntax = each;
        subfolder = DcmXfer(syntax).getXferID();
        EXPECT_TRUE(isRamp(loadFrom(writeSeries()))) << subfolder;
        EXPECT_NE(refusalOfSeries({}, [](DcmDataset& dataset) { put(dataset, {{DCM_Rows, "4"}}); }), "") << each;
        EXPECT_NE(refusalOfSeries({}, [](DcmDataset& dataset) { put(dataset, {{DCM_Columns, "2"}}); }), "") << each;
    }
}

TEST_F(Dicom, ReadsFilesWithoutAPreamble) {
    writeMode = EWM_dataset;
    for (const E_TransferSyntax each : {EXS_LittleEndianImplicit, EXS_LittleEndianExplicit, EXS_BigEndianExplicit}) {
        syntax = each;
        subfolder = DcmXfer(syntax).getXferID();
        EXPECT_TRUE(isRamp(loadFrom(writeSeries()))) << subfolder;
    }
}

TEST_F(Dicom, ReadsFloatingPointPixels) {
    writeSeries({{DCM_BitsAllocated, "32"}}, [](DcmDataset& dataset) {
        constexpr std::array<float, slicePixels> values{0, 0, -0.25F, 0, 0, 0};
        dataset.findAndDeleteElement(DCM_PixelData);
        dataset.putAndInsertFloat32Array(DCM_FloatPixelData, values.data(), values.size());
    });
    EXPECT_EQ(sampleAt(loadFrom(folder.path()), {14, 20, 5}), -0.25);
}

TEST_F(Dicom, LooksValuesUpInAModalityLut) {
    writeSeries({}, [](DcmDataset& dataset) {
        constexpr std::array<Uint16, 3> descriptor{3, 4, 16};
        constexpr std::array<Uint16, 3> entries{700, 50, 9000};
        DcmItem& lut = itemIn(dataset, DCM_ModalityLUTSequence);
        lut.putAndInsertUint16Array(DcmTag(DCM_LUTDescriptor, EVR_US), descriptor.data(), descriptor.size());
        lut.putAndInsertUint16Array(DcmTag(DCM_LUTData, EVR_OW), entries.data(), entries.size());
    });
    const Dataset dataset = loadFrom(folder.path());
    EXPECT_EQ(sampleAt(dataset, {10, 20, 0}), 700);
    EXPECT_EQ(sampleAt(dataset, {14, 23, 0}), 50);
    EXPECT_EQ(sampleAt(dataset, {14, 23, 10}), 9000);
}

TEST_F(Dicom, KeepsTheValuesOfMonochrome1AndSaysSo) {
    const Dataset dataset = loadFrom(writeSeries({{DCM_PhotometricInterpretation, "MONOCHROME1"}}));
    EXPECT_TRUE(isRamp(dataset));
    EXPECT_THAT(dataset.warnings, ElementsAre(HasSubstr("MONOCHROME1")));
}

Edit withPixels(const std::vector<Uint16>& cells) {
    return [cells](DcmDataset& dataset) { dataset.putAndInsertUint16Array(DCM_PixelData, cells.data(), cells.size()); };
}

TEST_F(Dicom, PassesOverZerosAfterThePixelsUnlessTheyMakeARowOrColumn) {
    const Dataset dataset = loadFrom(writeSeries({}, withPixels({1, 2, 3, 4, 5, 6, 0})));
    EXPECT_EQ(sampleAt(dataset, {14, 23, 5}), 6);
    EXPECT_THAT(dataset.warnings, ElementsAre(HasSubstr("zeros follow")));
    EXPECT_THAT(refusalOfSeries({}, withPixels({1, 2, 3, 4, 5, 6, 7})), HasSubstr("but take 14"));
    EXPECT_THAT(refusalOfSeries({}, withPixels({1, 2, 3, 4, 5, 6, 0, 0})), HasSubstr("but take 16"));
    EXPECT_THAT(refusalOfSeries({}, withPixels({1, 2, 3, 4, 5, 6, 0, 0, 0})), HasSubstr("but take 18"));
}

TEST_F(Dicom, AllowsASlopeOfZeroForAnEmptySliceAlone) {
    writeSeries({{DCM_RescaleSlope, "2"}});
    writeSlice(3, {{DCM_RescaleSlope, "0"}}, withPixels({0, 0, 0, 0, 0, 0}));
    EXPECT_EQ(sampleAt(loadFrom(folder.path()), {12, 20, 10}), 26);
    EXPECT_EQ(sampleAt(loadFrom(folder.path()), {12, 20, 15}), 0);
    EXPECT_THAT(refusalOfSeries({{DCM_RescaleSlope, "0"}}), HasSubstr("RescaleSlope is zero"));
}

/// Gives an image `count` mappings to milliseconds, with a slope of 0.25 and an intercept of -5.
Edit withMappings(int count) {
    return [count](DcmDataset& dataset) {
        for (int index = 0; index < count; ++index) {
            DcmItem& mapping =
                itemIn(itemIn(dataset, DCM_SharedFunctionalGroupsSequence), DCM_RealWorldValueMappingSequence, index);
            put(mapping, {{DCM_RealWorldValueSlope, "0.25"}, {DCM_RealWorldValueIntercept, "-5"}});
            put(itemIn(mapping, DCM_MeasurementUnitsCodeSequence), {{DCM_CodeValue, "ms"}});
        }
    };
}

TEST_F(Dicom, FollowsARealWorldValueMappingInPlaceOfARescale) {
    const Dataset dataset = loadFrom(writeSeries({}, withMappings(1)));
    EXPECT_TRUE(isRamp(dataset, -5, 0.25));
    EXPECT_EQ(dataset.units.value, "ms");
    EXPECT_THAT(dataset.warnings, ElementsAre());
}

TEST_F(Dicom, WarnsOfARealWorldValueMappingThatItDoesNotFollow) {
    for (const auto& [slope, mappings] : {std::pair(2, 1), {1, 2}}) {
        subfolder = std::to_string(number);
        const Dataset dataset =
            loadFrom(writeSeries({{DCM_RescaleSlope, std::to_string(slope)}}, withMappings(mappings)));
        EXPECT_TRUE(isRamp(dataset, 0, slope));
        EXPECT_THAT(dataset.warnings, ElementsAre(HasSubstr("Mapping is not applied")));
    }
}

TEST_F(Dicom, NamesASegmentationAsWhatItDoesNotRead) {
    EXPECT_THAT(refusalOfSeries({{DCM_BitsAllocated, "1"}}), HasSubstr("segmentation"));
}

}  // namespace
}  // namespace isocast::test
