#include <algorithm>
#include <atomic>
#include <utility>

#include <fmt/format.h>

#include "core/parallel.h"
#include "core/text.h"
#include "io/common/checks.h"
#include "io/common/text_header.h"
#include "io/dicom/dicom.h"
#include "io/load.h"
#include "io/slices/numbered_files.h"
#include "io/slices/slice.h"
#include "io/slices/slices.h"
#include "io/tiff/tiff_dialects.h"

namespace isocast {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view sliceExtensions = ".png .tif .tiff";
constexpr std::string_view unsupportedExtensions = ".bmp .jpg .jpeg .gif .pgm .ppm .webp";

/// By name, so that a damaged slice is an error and not a gap. Hidden files, such as macOS's "._" ones, are none.
std::vector<fs::path> picturesIn(const fs::path& folder, std::string_view extensions) {
    const std::vector wanted = words(extensions);
    std::vector<fs::path> pictures;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
        const bool isPicture = std::ranges::count(wanted, toLower(entry.path().extension().string())) > 0;
        if (isPicture && !entry.is_directory() && !entry.path().filename().string().starts_with('.')) {
            pictures.push_back(entry.path());
        }
    }
    std::ranges::sort(pictures);
    return pictures;
}

/// What the names of a folder's files and the headers of its slices say.
struct Listing {
    SourceInfo info;
    std::vector<std::string> warnings;
    std::vector<fs::path> slices;
    PaletteUse paletteUse = PaletteUse::Colours;
    PictureShape shape;  ///< Of the first slice, as are the members below.
    int orientation = 1;
    Calibration calibration;
};

/// Also lists the pictures and their runs in `listing`, and warns there of the pictures that belong to none.
NumberedFiles chooseRun(const Input& input, Listing& listing) {
    listing.info.files = picturesIn(input.source, sliceExtensions);
    std::vector runs = findNumberedRuns(listing.info.files);
    const std::size_t strays = std::erase_if(runs, [](const NumberedFiles& run) { return run.files.size() < 2; });
    if (runs.empty()) {
        const std::vector others = picturesIn(input.source, unsupportedExtensions);
        throw Error(
            others.size() > listing.info.files.size()
                ? fmt::format("its pictures, such as {}, are of a kind that is not read; convert them to PNG or TIFF",
                              quote(others.front().filename().string()))
                : "it has no two pictures whose names differ in a number alone, such as slice1.png and slice2.png");
    }
    if (strays > 0) {
        listing.warnings.push_back(
            fmt::format("Pictures that are not numbered like the slices are passed over: {}.", strays));
    }
    for (const NumberedFiles& run : runs) {
        listing.info.series.push_back(fmt::format("{}, {} slices", run.pattern, run.files.size()));
    }
    if (runs.size() > 1 && !input.series) {
        throw SeriesChoiceNeeded(input.source, listing.info.series);
    }
    listing.info.chosenSeries = input.series.value_or(0);
    checkChoice("series", listing.info.chosenSeries, runs.size());
    const NumberedFiles& run = runs[listing.info.chosenSeries];
    listing.warnings.insert(listing.warnings.end(), run.warnings.begin(), run.warnings.end());
    return run;
}

/// Slices that share one palette of colours are label masks. An optimiser gives each slice a palette of its own, or one
/// of greys, and the indices into those mean nothing.
PaletteUse paletteUseOf(std::span<const fs::path> files, Progress& progress) {
    progress.begin("Comparing the palettes", files.size());
    Palette longest;
    for (const fs::path& file : files) {
        const Palette palette = isPng(file) ? PngFile(file, PaletteUse::Indices).palette() : Palette();
        const auto [own, shared] = std::ranges::mismatch(palette, longest);
        if (palette.empty() || (own != palette.end() && shared != longest.end())) {
            return PaletteUse::Colours;
        }
        longest.insert(longest.end(), own, palette.end());
        progress.advance();
    }
    return hasColour(longest) ? PaletteUse::Indices : PaletteUse::Colours;
}

/// From the first slice, whose companion files and warnings go into `listing`.
Calibration calibrationOf(const fs::path& file, Listing& listing, const Progress& progress) {
    if (!isTiff(file)) {
        return {};
    }
    TiffFile tiff(file);
    const auto [images, companions] = describeTiff(file, tiff.tags(), tiff.listPages(progress));
    const std::vector pictures = listing.info.files;
    std::ranges::copy_if(companions, std::back_inserter(listing.info.files),
                         [&](const fs::path& other) { return !std::ranges::binary_search(pictures, other); });
    listing.warnings.insert(listing.warnings.end(), images.front().warnings.begin(), images.front().warnings.end());
    return images.front().calibration;
}

Contents readSlices(const Listing& listing, const Input& input, Progress& progress) {
    const std::vector<fs::path>& files = listing.slices;
    const PictureShape& shape = listing.shape;
    const glm::ivec3 size = checkedVolumeSize({shape.size.x, shape.size.y, std::ssize(files)});
    SampleArray samples(shape.type, pointCount(size));
    std::vector<int> channels(size.z);
    std::atomic<bool> hasColouredPalette = false;
    progress.begin("Reading slices", size.z);
    parallelFor(size.z, [&](std::size_t z) {
        const Slice slice = openSlice(files[z], listing.paletteUse, progress);
        if (slice.shape.size != shape.size || slice.shape.type != shape.type) {
            throw LoadError(files[z], fmt::format("it is {}, but the first slice is {}; export all slices alike",
                                                  slice.shape.describe(), shape.describe()));
        }
        if (hasColour(slice.palette)) {
            hasColouredPalette = true;
        }
        // Encoders save a colour slice that happens to be grey as grey.
        channels[z] = slice.shape.channels;
        const int channel = channels[z] == 1 ? 0 : input.component;
        checkChoice("component", channel, channels[z]);
        slice.read(channel, samples.bytes().subspan(z * shape.bytes(), shape.bytes()));
        progress.advance();
    });
    const int components = std::ranges::max(channels);
    checkChoice("component", input.component, components);

    const Calibration& calibration = listing.calibration;
    const Placement placement =
        placeSlices(input.raw.spacing.value_or(calibration.spacing), shape.size, listing.orientation);
    Contents contents{
        .data = SampledGrid{std::make_shared<Volume>(size, std::move(samples), placement, calibration.scale)},
        .info = listing.info,
        .warnings = listing.warnings};
    contents.info.components = components;
    if (hasColouredPalette) {
        contents.warnings.emplace_back(
            listing.paletteUse == PaletteUse::Indices
                ? "The slices share a palette of colours, so the values are their indices into it, as for labels."
                : "The slices do not share one palette, so the values are their red, green or blue, and not labels.");
    }
    annotate(contents, calibration, input);
    return contents;
}

}  // namespace

bool isSliceFolder(const fs::path& source) {
    if (!fs::is_directory(source) ||
        (picturesIn(source, sliceExtensions).empty() && picturesIn(source, unsupportedExtensions).size() < 2)) {
        return false;
    }
    const fs::recursive_directory_iterator entries(source, fs::directory_options::skip_permission_denied);
    return std::none_of(begin(entries), end(entries), [](const fs::directory_entry& entry) {
        return entry.is_regular_file() && isDicom(entry.path());
    });
}

FrameReader openSliceFolder(const Input& input, Progress& progress) {
    progress.begin("Listing the slices", 0);
    Listing listing;
    listing.slices = chooseRun(input, listing).files;
    listing.paletteUse = paletteUseOf(listing.slices, progress);
    const Slice first = openSlice(listing.slices.front(), listing.paletteUse, progress);
    listing.shape = first.shape;
    listing.orientation = first.tags.orientation;
    listing.calibration = calibrationOf(listing.slices.front(), listing, progress);
    return {[listing, input](int frame, Progress& ofFrame) {
                checkChoice("frame", frame, 1);
                return readSlices(listing, input, ofFrame);
            },
            listing.info.files};
}

}  // namespace isocast
