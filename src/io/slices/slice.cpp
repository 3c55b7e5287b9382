#include "io/slices/slice.h"

#include <algorithm>
#include <memory>

#include <fmt/format.h>

#include "core/error.h"

namespace isocast {

Slice openSlice(const std::filesystem::path& file, PaletteUse paletteUse, const Progress& progress) {
    if (isPng(file)) {
        const PngFile png(file, paletteUse);
        return {.shape = png.shape(),
                .tags = {.endsInAlpha = png.shape().channels % 2 == 0},
                .palette = png.palette(),
                .read = [file, paletteUse, shape = png.shape(), &progress](int channel, std::span<std::byte> out) {
                    // A PNG decoder can read its file only once.
                    PngFile again(file, paletteUse);
                    if (again.shape() != shape) {
                        throw LoadError(file, "it changed while it was read");
                    }
                    again.read(channel, out, progress);
                }};
    }
    if (!isTiff(file)) {
        throw LoadError(file, "it is neither a PNG nor a TIFF; copy or export it again");
    }
    const auto tiff = std::make_shared<TiffFile>(file);
    const std::vector pages = tiff->listPages(progress);
    if (pages.size() > 1 || tiff->tags().metaMorphPlanes > 1) {
        throw LoadError(file, "it is a stack of its own, and no slice; open the file and not its folder");
    }
    return {.shape = pages.front().shape,
            .tags = tiff->tags(),
            .read = [tiff, page = pages.front(), &progress](int channel, std::span<std::byte> out) {
                tiff->read(page, channel, out, progress);
            }};
}

bool hasColour(const Palette& palette) {
    return std::ranges::any_of(palette, [](const auto& entry) { return entry[0] != entry[1] || entry[1] != entry[2]; });
}

void annotate(Contents& contents, const Calibration& calibration, const Input& input) {
    const auto& grid = std::get<SampledGrid>(contents.data);
    // The user's spacing may be in any unit.
    if (!input.raw.spacing) {
        contents.units.length = calibration.lengthUnit;
    }
    if (!input.raw.spacing && !calibration.knowsSpacing && !grid.isPicture) {
        contents.warnings.emplace_back("No distance between the slices was found, so 1 is assumed; --spacing sets it.");
    }
    if (const Statistics values = grid.volume->statistics(); contents.info.components > 1 && values.min == values.max) {
        contents.warnings.push_back(fmt::format("Component {} is {} everywhere; --component picks another of the {}.",
                                                input.component, values.min, contents.info.components));
    }
}

}  // namespace isocast
