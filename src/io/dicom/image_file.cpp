#include "io/dicom/image_file.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/error.h"
#include "io/dicom/dcmtk_file.h"
#include "io/dicom/pixels/pixel_data.h"

namespace isocast::dicom {
namespace {

SampleType storedType(const Attributes& attributes, bool isSigned) {
    if (attributes.has(tags::floatPixelData)) {
        return SampleType::Float32;
    }
    if (attributes.has(tags::doubleFloatPixelData)) {
        return SampleType::Float64;
    }
    switch (const int bits = attributes.integerOr(tags::bitsAllocated, 0)) {
        case 1:
            throw Error(
                "it has one bit a pixel, as a DICOM segmentation does, and that is not supported; export it as a "
                "label map in NRRD or NIfTI");
        case 8:
            return isSigned ? SampleType::Int8 : SampleType::UInt8;
        case 16:
            return isSigned ? SampleType::Int16 : SampleType::UInt16;
        case 32:
            return isSigned ? SampleType::Int32 : SampleType::UInt32;
        default:
            throw Error(fmt::format("its {}-bit pixels are not supported; export it with 8, 16 or 32 bits", bits));
    }
}

bool isInColour(const Attributes& attributes) {
    return attributes.integerOr(tags::samplesPerPixel, 1) != 1 ||
           attributes.text(tags::photometricInterpretation).starts_with("PALETTE");
}

PixelFormat readPixelFormat(const Attributes& attributes) {
    if (isInColour(attributes)) {
        throw Error("it is a colour picture, not a slice of measured values; open the series that it was made from");
    }
    const bool isSigned = attributes.integerOr(tags::pixelRepresentation, 0) == 1;
    PixelFormat format{.size = {attributes.integerOr(tags::columns, 0), attributes.integerOr(tags::rows, 0)},
                       .type = storedType(attributes, isSigned),
                       .isSigned = isSigned};
    const auto isLength = [](int length) { return length >= 1 && length <= 65535; };
    if (!isLength(format.size.x) || !isLength(format.size.y)) {
        throw Error("its Rows and Columns are not valid; export the series again");
    }
    format.bitsStored = attributes.integerOr(tags::bitsStored, format.bitsAllocated());
    format.highBit = attributes.integerOr(tags::highBit, std::max(format.bitsStored, 1) - 1);
    if (format.bitsStored < 1 || format.highBit >= format.bitsAllocated() || format.highBit < format.bitsStored - 1) {
        throw Error("its BitsStored and HighBit do not fit its BitsAllocated; export the series again");
    }
    return format;
}

void readContent(const DcmtkFile& file, ImageFile& image) {
    const Attributes attributes = file.attributes();
    image.pixels = readPixelFormat(attributes);
    image.pictureCount = std::max(attributes.integerOr(tags::numberOfFrames, 1), 1);
    image.planes = readPlanes(file, image.pixels.size, image.pictureCount, image.warnings);
    image.lut = readModalityLut(attributes, image.pixels.isSigned);
    if (image.lut && image.planes.front().values.scale != ValueScale{}) {
        throw Error("it has both a Modality LUT and a rescale, so its values are in doubt; export the series again");
    }
    // Faults that show without decoding are reported before anything is allocated.
    [[maybe_unused]] const PixelData checked(file, image.pixels, image.pictureCount);
}

}  // namespace

std::optional<ImageFile> readImageFile(const std::filesystem::path& path) {
    const DcmtkFile file(path);
    const Attributes attributes = file.attributes();
    const bool reachesPixelFormat = attributes.has(tags::rows);
    const bool isNoImage = !reachesPixelFormat || attributes.has(tags::spectroscopyData);
    if (isNoImage && file.isOfOtherClass()) {
        return std::nullopt;
    }
    ImageFile image{.path = path,
                    .instanceUid = attributes.text(tags::sopInstanceUid),
                    .instanceNumber = attributes.integerOr(tags::instanceNumber, 0),
                    .seriesUid = attributes.text(tags::seriesInstanceUid),
                    .seriesNumber = attributes.integerOr(tags::seriesNumber, 0),
                    .modality = attributes.displayText(tags::modality),
                    .seriesDescription = attributes.displayText(tags::seriesDescription),
                    .isScout = attributes.lists(tags::imageType, "LOCALIZER"),
                    .isCapture = attributes.lists(tags::imageType, "SECONDARY") && isInColour(attributes),
                    .isMeantInverted = attributes.lists(tags::photometricInterpretation, "MONOCHROME1"),
                    .isDamaged = !file.damage().empty() || !reachesPixelFormat,
                    .isStray = !reachesPixelFormat};
    // A file cut between two attributes parses well.
    if (image.isDamaged) {
        image.fault = (file.damage().empty() ? "it is damaged or cut short" : file.damage()) +
                      "; copy it again, or move it out of the folder";
        return image;
    }
    try {
        readContent(file, image);
    } catch (const Error& error) {
        image.fault = error.what();
    }
    return image;
}

}  // namespace isocast::dicom
