#include "io/slices/single_picture.h"

#include <algorithm>
#include <limits>
#include <type_traits>
#include <utility>

#include "io/common/checks.h"
#include "io/slices/slices.h"

namespace isocast {
namespace {

/// Whether each pixel has this value.
std::vector<bool> pixelsOf(const SampleArray& samples, double value) {
    std::vector<bool> isEqual;
    samples.visit([&]<typename T>(std::span<const T> all) {
        // GDAL's mark is decimal text, and float32's lowest is often written a little past it.
        constexpr double largest = std::numeric_limits<float>::max();
        const double mark = std::is_same_v<T, float> ? static_cast<float>(std::clamp(value, -largest, largest)) : value;
        std::ranges::transform(all, std::back_inserter(isEqual),
                               [mark](T sample) { return static_cast<double>(sample) == mark; });
    });
    return isEqual;
}

/// In a type that has NaN, if there is a gap. The gaps repeat in each layer.
SampleArray withGaps(SampleArray samples, const std::vector<bool>& isGap) {
    if (std::ranges::find(isGap, true) == isGap.end()) {
        return samples;
    }
    SampleArray marked(SampleType::Float64, samples.count());
    const std::span<double> values = marked.as<double>();
    samples.visit([&](auto all) {
        for (std::size_t i = 0; i < all.size(); ++i) {
            values[i] =
                isGap[i % isGap.size()] ? std::numeric_limits<double>::quiet_NaN() : static_cast<double>(all[i]);
        }
    });
    return marked;
}

}  // namespace

Contents readPicture(const Slice& picture, const Input& input, int frame, Progress& progress) {
    progress.begin("Reading the picture", 0);
    const PictureShape& shape = picture.shape;
    checkChoice("frame", frame, 1);
    checkChoice("component", input.component, shape.channels);
    const glm::ivec3 size = checkedVolumeSize({shape.size.x, shape.size.y, 2});
    SampleArray samples(shape.type, pointCount(size));
    const std::span firstLayer = samples.bytes().first(shape.bytes());
    picture.read(input.component, firstLayer);
    std::ranges::copy(firstLayer, firstLayer.end());
    if (picture.tags.noData) {
        const std::vector<bool> isGap = pixelsOf(samples, *picture.tags.noData);
        samples = withGaps(std::move(samples), isGap);
    }
    if (input.isHeightMap && picture.tags.endsInAlpha && input.component < shape.channels - 1) {
        SampleArray alpha(shape.type, samples.count() / 2);
        picture.read(shape.channels - 1, alpha.bytes());
        samples = withGaps(std::move(samples), pixelsOf(alpha, 0));
    }

    const Calibration& calibration = picture.calibration;
    glm::dvec3 spacing = input.raw.spacing.value_or(calibration.spacing);
    if (!input.raw.spacing) {
        // Thick enough for the contours to show as walls.
        spacing.z = spacing.x * std::max(1, std::max(size.x, size.y) / 32);
    }
    const Placement placement = placeSlices(spacing, shape.size, picture.tags.orientation);
    const auto volume = std::make_shared<Volume>(size, std::move(samples), placement, calibration.scale);
    Contents contents{.data = SampledGrid{.volume = volume, .isPicture = true}, .info = {.components = shape.channels}};
    if (picture.tags.hasMapCoordinates) {
        contents.warnings.emplace_back(
            "The GeoTIFF's map coordinates are not applied: x is the column and y the row, so north is usually toward "
            "-y. --spacing sets the size of a pixel.");
    }
    return contents;
}

Contents readSinglePicture(const Input& input, Progress& progress) {
    const Slice picture = openSlice(input.source, PaletteUse::Colours, progress);
    Contents contents = readPicture(picture, input, input.frame, progress);
    if (hasColour(picture.palette)) {
        contents.warnings.emplace_back(
            "The picture's palette is applied, so the values are its red, green or blue, as --component picks. To keep "
            "the numbers of labels, save it as grey.");
    }
    contents.info.files = {input.source};
    annotate(contents, picture.calibration, input);
    return contents;
}

}  // namespace isocast
