#include "io/dicom/pixels/pixels.h"

#include <algorithm>
#include <map>
#include <mutex>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "core/error.h"
#include "core/parallel.h"
#include "io/dicom/pixels/pixel_data.h"
#include "io/dicom/pixels/resample.h"

namespace isocast::dicom {
namespace {

/// Places in the stack.
using Places = std::vector<std::size_t>;

template <typename Key>
std::vector<Places> groupBy(const Places& places, const Key& keyOf) {
    std::map<decltype(keyOf(0)), std::size_t> groupOf;
    std::vector<Places> groups;
    for (const std::size_t z : places) {
        const auto [entry, isNew] = groupOf.emplace(keyOf(z), groups.size());
        if (isNew) {
            groups.emplace_back();
        }
        groups[entry->second].push_back(z);
    }
    return groups;
}

/// Calls `copyRow(from, to)` with the index of each row's first pixel in the picture, and in the stack.
template <typename CopyRow>
void forEachRow(const Slice& slice, std::size_t z, const CopyRow& copyRow) {
    const Plane& plane = slice.plane();
    for (std::size_t y = 0; std::cmp_less(y, plane.size.y); ++y) {
        copyRow((plane.corner.y + y) * slice.file->pixels.size.x + plane.corner.x,
                (z * plane.size.y + y) * plane.size.x);
    }
}

void copyAsStored(const SampleArray& picture, const Slice& slice, std::size_t z, SampleArray& samples) {
    const std::size_t width = bytesPerSample(picture.type());
    forEachRow(slice, z, [&](std::size_t from, std::size_t to) {
        std::ranges::copy(picture.bytes().subspan(from * width, slice.plane().size.x * width),
                          &samples.bytes()[to * width]);
    });
}

template <typename Float>
void copyRescaled(const SampleArray& picture, const Slice& slice, std::size_t z, std::span<Float> values) {
    const auto measured = [&lut = slice.file->lut, scale = slice.plane().values.scale](auto sample) {
        const auto stored = static_cast<double>(sample);
        return static_cast<Float>(lut ? (*lut)(stored) : scale(stored));
    };
    picture.visit([&](auto stored) {
        forEachRow(slice, z, [&](std::size_t from, std::size_t to) {
            std::ranges::transform(stored.subspan(from, slice.plane().size.x), &values[to], measured);
        });
    });
}

/// A scanner that fits a slope to each slice's range gives an empty one 0. Others write 0 for no rescale at all.
void requireEmptyIfSlopeIsZero(const SampleArray& picture, const Plane& plane) {
    const auto isZero = [](std::byte value) { return value == std::byte{0}; };
    if (plane.values.hasZeroSlope && !std::ranges::all_of(picture.bytes(), isZero)) {
        throw Error("its RescaleSlope is zero, though its pixels are not");
    }
}

/// Calls `use(picture, z)` for each slice, on all cores. Each file is parsed once, and each picture decoded once.
template <typename Use>
void forEachDecoded(const std::vector<Slice>& slices, std::set<std::string>& warnings, const Use& use) {
    std::mutex warningsMutex;
    Places all(slices.size());
    std::iota(all.begin(), all.end(), 0);
    const std::vector<Places> files = groupBy(all, [&](std::size_t z) { return slices[z].file; });
    parallelFor(files.size(), [&](std::size_t fileIndex) {
        const ImageFile& image = *slices[files[fileIndex].front()].file;
        const auto pictureOf = [&](std::size_t z) { return slices[z].plane().picture; };
        const std::vector<Places> pictures = groupBy(files[fileIndex], pictureOf);
        try {
            const DcmtkFile file(image.path);
            PixelData pixels(file, image.pixels, image.pictureCount);
            parallelFor(pictures.size(), [&](std::size_t index) {
                std::vector<std::string> ofPicture;
                const SampleArray picture = pixels.read(pictureOf(pictures[index].front()), ofPicture);
                for (const std::size_t z : pictures[index]) {
                    requireEmptyIfSlopeIsZero(picture, slices[z].plane());
                    use(picture, z);
                }
                const std::scoped_lock lock(warningsMutex);
                warnings.insert(ofPicture.begin(), ofPicture.end());
            });
        } catch (const Error& error) {
            const std::string_view cause = error.what();
            // A lack of memory is a whole sentence, and no fault of this file.
            if (cause.ends_with('.')) {
                throw;
            }
            throw LoadError(image.path, fmt::format("{}; copy or export it again", cause));
        }
    });
}

}  // namespace

Volume readPixels(const SliceStack& stack, std::set<std::string>& warnings, Progress& progress) {
    const Slice& first = stack.slices.front();
    const bool isUniform = std::ranges::all_of(stack.slices, [&](const Slice& slice) {
        return slice.file->pixels.type == first.file->pixels.type &&
               slice.plane().values.scale == first.plane().values.scale && !slice.file->lut;
    });
    const bool isWide =
        std::ranges::any_of(stack.slices, [](const Slice& slice) { return slice.file->pixels.bitsStored > 32; });
    const SampleType rescaledType = isWide ? SampleType::Float64 : SampleType::Float32;
    SampleArray samples(isUniform ? first.file->pixels.type : rescaledType,
                        pointCount({first.plane().size, stack.slices.size()}));

    progress.begin("Decoding slices", stack.slices.size());
    forEachDecoded(stack.slices, warnings, [&](const SampleArray& picture, std::size_t z) {
        if (isUniform) {
            copyAsStored(picture, stack.slices[z], z, samples);
        } else if (isWide) {
            copyRescaled(picture, stack.slices[z], z, samples.as<double>());
        } else {
            copyRescaled(picture, stack.slices[z], z, samples.as<float>());
        }
        progress.advance();
    });
    if (!stack.unevenLevels.empty()) {
        samples = resampleEvenly(samples, stack, progress);
    }
    return {stack.size, std::move(samples), stack.placement, isUniform ? first.plane().values.scale : ValueScale{}};
}

}  // namespace isocast::dicom
