#include "io/dicom/planes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <numeric>

#include <fmt/format.h>

#include "core/error.h"
#include "io/dicom/mosaic.h"

namespace isocast::dicom {
namespace {

int complexPartOf(const Attributes& attributes) {
    constexpr std::array<std::string_view, 4> parts{"MAGNITUDE", "PHASE", "REAL", "IMAGINARY"};
    // Older images have the part's initial in their type.
    const auto* const part = std::ranges::find_if(parts, [&](std::string_view name) {
        return attributes.has(tags::complexImageComponent) ? attributes.lists(tags::complexImageComponent, name)
                                                           : attributes.lists(tags::imageType, name.substr(0, 1));
    });
    return part == parts.end() ? 0 : static_cast<int>(part - parts.begin());
}

FrameLabel readLabel(const Attributes& attributes) {
    return {.timePoint = attributes.integerOr(tags::temporalPositionIndex,
                                              attributes.integerOr(tags::temporalPositionIdentifier, 0)),
            .echoTime = attributes.numberOr(tags::effectiveEchoTime, attributes.numberOr(tags::echoTime, 0)),
            .complexPart = complexPartOf(attributes)};
}

/// An enhanced image's own indices (DICOM PS3.3, C.7.6.17), then the clocks of PET, of repeated scans and of the heart.
std::vector<double> readSequence(const Attributes& attributes) {
    std::vector<double> sequence;
    for (const Tag tag : {tags::dimensionIndexValues, tags::frameReferenceTime, tags::acquisitionNumber,
                          tags::acquisitionDate, tags::acquisitionTime, tags::triggerTime}) {
        std::ranges::copy(attributes.numbersOrZeros(tag), std::back_inserter(sequence));
    }
    return sequence;
}

Contrast readContrast(const Attributes& attributes) {
    const std::vector<Attributes> nested = attributes.itemsOf(tags::diffusionGradientDirectionSequence);
    std::vector<double> gradient =
        (nested.empty() ? attributes : nested.front()).numbersOrZeros(tags::diffusionGradientOrientation);
    gradient.resize(3);
    return {
        .diffusion = {attributes.numbersOrZeros(tags::diffusionBValue).front(), gradient[0], gradient[1], gradient[2]},
        .cardiacPhasePercent = attributes.numbersOrZeros(tags::nominalPercentageOfCardiacPhase).front()};
}

double readTriggerTime(const Attributes& attributes) {
    const bool isEnhanced = attributes.has(tags::nominalCardiacTriggerDelayTime);
    return attributes.numbersOrZeros(isEnhanced ? tags::nominalCardiacTriggerDelayTime : tags::triggerTime).front();
}

double readStatedSpacing(const Attributes& attributes) {
    const double thickness = std::abs(attributes.numbersOrZeros(tags::sliceThickness).front());
    const double between = std::abs(attributes.numbersOrZeros(tags::spacingBetweenSlices).front());
    return thickness > 0 && between > 0 ? std::min(thickness, between) : std::max(thickness, between);
}

Plane readPlane(const Attributes& attributes, std::size_t picture, glm::ivec2 size) {
    const std::vector<double> position = attributes.numbers(tags::imagePositionPatient, 3);
    const std::vector<double> cosines = attributes.numbers(tags::imageOrientationPatient, 6);
    const std::vector<double> spacing = attributes.numbers(tags::pixelSpacing, 2);
    const glm::dvec3 across(cosines[0], cosines[1], cosines[2]);
    const glm::dvec3 down(cosines[3], cosines[4], cosines[5]);
    // PixelSpacing has the distance between rows first.
    Plane plane{.picture = picture,
                .size = size,
                .position = {position[0], position[1], position[2]},
                .across = across * spacing[1],
                .down = down * spacing[0],
                .statedSpacing = readStatedSpacing(attributes),
                .values = readValueMapping(attributes),
                .acquisition = attributes.integerOr(tags::acquisitionNumber, 0),
                .label = readLabel(attributes),
                .contrast = readContrast(attributes),
                .triggerTime = readTriggerTime(attributes),
                .sequence = readSequence(attributes)};
    const bool isOrthonormal = std::abs(glm::length(glm::cross(across, down)) - 1) <= 0.05;
    // Sorting by height needs numbers that have neither overflowed nor vanished.
    const bool isComputable = std::isfinite(glm::length(plane.position)) && glm::length(plane.normal()) > 0.5;
    if (!isOrthonormal || !isComputable || std::ranges::min(spacing) <= 0) {
        throw Error("its position, orientation and PixelSpacing do not describe a plane; export the series again");
    }
    return plane;
}

/// A plane for each offset along the normal. The first offset is that of `first`.
std::vector<Plane> planesAtOffsets(const Plane& first, const std::vector<double>& offsets) {
    std::vector<Plane> planes(offsets.size(), first);
    for (std::size_t picture = 0; picture < planes.size(); ++picture) {
        planes[picture].picture = picture;
        planes[picture].position += first.normal() * (offsets[picture] - offsets.front());
    }
    return planes;
}

bool isTomographicReconstruction(const Attributes& attributes) {
    return attributes.lists(tags::imageType, "RECON TOMO") || attributes.lists(tags::imageType, "RECON GATED TOMO");
}

/// The other pictures of nuclear medicine are projections, and those of a cine follow each other in time.
bool isEvenStack(const Attributes& attributes, std::size_t pictureCount) {
    constexpr std::size_t mostPictures = 65535;
    const bool areSlices = attributes.text(tags::modality) == "NM"
                               ? isTomographicReconstruction(attributes)
                               : !attributes.has(tags::frameTime) && !attributes.has(tags::frameTimeVector);
    return areSlices && pictureCount <= mostPictures && attributes.numberOr(tags::spacingBetweenSlices, 0) != 0;
}

/// DICOM PS3.3, C.8.4.8 and C.8.4.15. The sign of the spacing says which way the slices run along the normal.
std::vector<Plane> planesOfEvenStack(const Plane& first, const Attributes& attributes, std::size_t pictureCount) {
    std::vector<double> offsets(pictureCount);
    std::iota(offsets.begin(), offsets.end(), 0.0);
    if (attributes.has(tags::sliceVector)) {
        offsets = attributes.numbers(tags::sliceVector, pictureCount);
    }
    const double spacing = attributes.numberOr(tags::spacingBetweenSlices, 0);
    std::ranges::transform(offsets, offsets.begin(), [&](double slice) { return slice * spacing; });
    std::vector<Plane> planes = planesAtOffsets(first, offsets);
    if (attributes.has(tags::timeSlotVector)) {
        const std::vector<double> timeSlots = attributes.numbers(tags::timeSlotVector, pictureCount);
        for (Plane& plane : planes) {
            plane.sequence.push_back(timeSlots[plane.picture]);
        }
    }
    return planes;
}

/// Of a file that gives the position of its first picture alone.
std::vector<Plane> planesFromFirst(const Attributes& attributes, glm::ivec2 size, std::size_t pictureCount,
                                   std::vector<std::string>& warnings) {
    // DICOM PS3.3, C.8.8.3.2. The offsets start either at zero or at the first plane's own z.
    if (attributes.has(tags::gridFrameOffsetVector)) {
        return planesAtOffsets(readPlane(attributes, 0, size),
                               attributes.numbers(tags::gridFrameOffsetVector, pictureCount));
    }
    if (!isEvenStack(attributes, pictureCount)) {
        throw Error("it does not give each of its frames a position; export it as single slices or an enhanced image");
    }
    if (!isTomographicReconstruction(attributes)) {
        warnings.emplace_back(
            "Only the first slice has a position. The others are taken to follow along its normal at "
            "SpacingBetweenSlices; if they run the other way, the volume is a mirror image.");
    }
    std::vector<Plane> planes = planesOfEvenStack(readPlane(attributes, 0, size), attributes, pictureCount);
    if (!std::ranges::all_of(planes, [](const Plane& plane) { return std::isfinite(glm::length(plane.position)); })) {
        throw Error("its SpacingBetweenSlices is not a distance; export the series again");
    }
    return planes;
}

}  // namespace

std::vector<Plane> readPlanes(const DcmtkFile& file, glm::ivec2 pictureSize, std::size_t pictureCount,
                              std::vector<std::string>& warnings) {
    const Attributes attributes = file.attributes();
    const std::vector<Attributes> pictures = file.pictureAttributes();
    if (pictures.size() != pictureCount) {
        if (pictures.size() > 1 && !attributes.has(tags::gridFrameOffsetVector)) {
            throw Error(fmt::format("it describes {} frames, but NumberOfFrames is {}; export the series again",
                                    pictures.size(), pictureCount));
        }
        return planesFromFirst(pictures.front(), pictureSize, pictureCount, warnings);
    }
    std::vector<Plane> planes;
    planes.reserve(pictures.size());
    for (const Attributes& picture : pictures) {
        planes.push_back(readPlane(picture, planes.size(), pictureSize));
    }
    const bool isMosaic = planes.size() == 1 && attributes.lists(tags::imageType, "MOSAIC");
    return isMosaic ? tilesOfMosaic(planes.front(), attributes) : planes;
}

}  // namespace isocast::dicom
