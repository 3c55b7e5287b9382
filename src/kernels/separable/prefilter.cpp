// Unser, "Splines: A Perfect Fit for Signal and Image Processing": the inverse of the filter (1, 4, 1) / 6 is one
// recursive pass each way. They start from their exact values for a signal whose edge samples repeat for ever.
#include "kernels/separable/prefilter.h"

#include <numbers>
#include <utility>
#include <vector>

#include "core/parallel.h"

namespace isocast {
namespace {

constexpr double pole = std::numbers::sqrt3 - 2;

/// Filters `width` neighbouring lines at once. Each has `length` numbers, `stride` apart.
void prefilterLines(double* first, int width, int length, std::size_t stride) {
    double* const last = first + (length - 1) * stride;
    const std::vector<double> edge(last, last + width);
    // Each pass is scaled to leave a constant exactly as it is.
    for (double* row = first + stride; row <= last; row += stride) {
        for (int x = 0; x < width; ++x) {
            row[x] += pole * ((row - stride)[x] - row[x]);
        }
    }
    for (int x = 0; x < width; ++x) {
        last[x] = edge[x] + (last[x] - edge[x]) / (1 + pole);
    }
    for (double* row = last; row != first; row -= stride) {
        for (int x = 0; x < width; ++x) {
            (row - stride)[x] += pole * (row[x] - (row - stride)[x]);
        }
    }
}

}  // namespace

TapReader readPrefiltered(const KernelChoice& /*choice*/, const Dataset& dataset, Progress& progress) {
    // The outermost cells reach one coefficient past the edge, and those do not repeat.
    const glm::ivec3 size = dataset.volume->size() + 2;
    const std::size_t sliceLength = pointCount({size.x, size.y, 1});
    SampleArray storage(SampleType::Float64, pointCount(size));
    const std::span values = storage.as<double>();
    progress.begin("Prefiltering", size.z + size.y);
    parallelFor(size.z, [&](std::size_t z) {
        const std::span slice = values.subspan(z * sliceLength, sliceLength);
        dataset.volume->read({{-1, -1, static_cast<int>(z) - 1}, {size.x, size.y, 1}}, slice);
        for (std::size_t y = 0; y < static_cast<std::size_t>(size.y); ++y) {
            prefilterLines(&slice[y * size.x], 1, size.x, 1);
        }
        prefilterLines(slice.data(), size.x, size.y, size.x);
        progress.advance();
    });
    parallelFor(size.y, [&](std::size_t y) {
        // A straight line is its own coefficients.
        if (dataset.volume->pastSlices() == PastSlices::Repeat) {
            prefilterLines(&values[y * size.x], size.x, size.z, sliceLength);
        }
        progress.advance();
    });
    return [coefficients = std::make_shared<const Volume>(size, std::move(storage))](const GridBox& samples) {
        return Block(*coefficients, {samples.first + 1, samples.size});
    };
}

}  // namespace isocast
