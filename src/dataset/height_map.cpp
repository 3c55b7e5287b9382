// Bán and Valasek, "Hermite Interpolation of Scalar Fields in Computer Graphics", section 6.2.
#include "dataset/height_map.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "core/parallel.h"

namespace isocast {
namespace {

/// The largest difference between neighbouring pixels.
double steepestStep(const Volume& picture) {
    const glm::ivec3 size = picture.size();
    std::vector<double> ofRow(size.y);
    parallelFor(size.y, [&](std::size_t y) {
        std::vector<double> heights(pointCount({size.x + 1, 2, 1}));
        picture.read({{0, y, 0}, {size.x + 1, 2, 1}}, heights);
        for (int x = 0; x < size.x; ++x) {
            ofRow[y] = std::max(
                {ofRow[y], std::abs(heights[x + 1] - heights[x]), std::abs(heights[size.x + 1 + x] - heights[x])});
        }
    });
    return std::ranges::max(ofRow);
}

/// The heights of the two slices, in the picture's units. Whole numbers for a picture of whole numbers.
std::array<double, 2> sliceLevels(const Volume& picture, bool isWhole) {
    const Statistics& range = picture.statistics();
    const double relief = range.max > range.min ? range.max - range.min : std::max(1.0, 1e-3 * std::abs(range.max));
    // A cubic overshoots by less than the steepest step. A larger margin would make each ray cross more cells.
    const double room = std::max(relief / 16, steepestStep(picture));
    const double margin = isWhole ? std::ceil(room) : room;
    return {range.min - margin, range.max + margin};
}

template <typename Real>
void writeField(const Volume& picture, std::array<double, 2> levels, std::span<Real> field, Progress& progress) {
    const glm::ivec3 size = picture.size();
    parallelFor(size.y, [&](std::size_t y) {
        std::vector<double> heights(size.x);
        picture.read({{0, y, 0}, {size.x, 1, 1}}, heights);
        forEachPoint({size.x, 1, 2}, [&](glm::ivec3 point) {
            point.y = static_cast<int>(y);
            field[linearIndex(point, size)] = picture.isMissing(point)
                                                  ? std::numeric_limits<Real>::quiet_NaN()
                                                  : static_cast<Real>(levels[point.z] - heights[point.x]);
        });
        progress.advance();
    });
}

/// Twelve times the slope at sample `index` of `count`, which is an integer if the samples are. It is of fourth order
/// where the samples allow, and exact for a plane up to the edge.
double slopeInTwelfths(const double* sample, std::ptrdiff_t stride, int index, int count) {
    const int room = std::min(index, count - 1 - index);
    if (room >= 2) {
        return 8 * (sample[stride] - sample[-stride]) - (sample[2 * stride] - sample[-2 * stride]);
    }
    if (room == 1) {
        return 6 * (sample[stride] - sample[-stride]);
    }
    const int inward = index == 0 ? 1 : -1;
    const double first = sample[inward * stride] - *sample;
    return inward * (count == 2 ? 12 * first : 24 * first - 6 * (sample[2 * stride * inward] - *sample));
}

/// fx, fy and fz of z - scale h.
std::vector<std::shared_ptr<const Volume>> gradientOf(const Volume& picture, double scale, const Placement& placement,
                                                      Progress& progress) {
    const glm::ivec3 size = picture.size();
    const std::size_t slice = pointCount({size.x, size.y, 1});
    std::array slopes{SampleArray(SampleType::Float32, 2 * slice), SampleArray(SampleType::Float32, 2 * slice)};
    const double pixel = placement.spacing().x;
    parallelFor(size.y, [&](std::size_t row) {
        const int y = static_cast<int>(row);
        std::vector<double> heights(pointCount({size.x, 5, 1}));
        picture.read({{0, y - 2, 0}, {size.x, 5, 1}}, heights);
        for (int x = 0; x < size.x; ++x) {
            const double* height = &heights[2 * size.x + x];
            const glm::dvec3 gradient =
                pixel * placement.gradientToWorld(
                            {slopeInTwelfths(height, 1, x, size.x), slopeInTwelfths(height, size.x, y, size.y), 0});
            for (int axis = 0; axis < 2; ++axis) {
                float* out = &slopes[axis].as<float>()[row * size.x + x];
                out[0] = out[slice] = static_cast<float>(gradient[axis]);
            }
        }
        progress.advance();
    });
    const auto volumeOf = [&](SampleArray samples, ValueScale units) {
        return std::make_shared<const Volume>(size, std::move(samples), placement, units);
    };
    const ValueScale fromTwelfths{.slope = -scale / (12 * pixel)};
    // The pages of fz are never written, and so take no memory.
    return {volumeOf(std::move(slopes[0]), fromTwelfths), volumeOf(std::move(slopes[1]), fromTwelfths),
            volumeOf(SampleArray(SampleType::UInt8, 2 * slice), {.intercept = 1})};
}

}  // namespace

double defaultHeightScale(const Volume& picture) {
    const glm::dvec3 extent = glm::dvec3(picture.size() - 1) * picture.placement().spacing();
    const double steepness = (picture.statistics().max - picture.statistics().min) / std::max(extent.x, extent.y);
    if (steepness == 0 || (steepness >= 0.02 && steepness <= 0.5)) {
        return 1;
    }
    const double wanted = 0.2 / steepness;
    const double digit = std::pow(10.0, -std::floor(std::log10(wanted)));
    return std::round(wanted * digit) / digit;
}

Dataset makeHeightMap(const Dataset& image, double scale, bool storesDerivatives, Progress& progress) {
    const Volume& picture = *image.volume;
    const glm::ivec3 size = picture.size();
    // Float32 holds the differences of such numbers exactly.
    const bool isWhole = bytesPerSample(picture.samples().type()) <= 2 && picture.scale() == ValueScale();
    const std::array levels = sliceLevels(picture, isWhole);
    glm::dmat3 steps = picture.placement().steps();
    steps[2] = {0, 0, scale * (levels[1] - levels[0])};
    const Placement placement(picture.placement().origin() + glm::dvec3(0, 0, scale * levels[0]), steps);

    progress.begin("Raising the terrain", (storesDerivatives ? 2 : 1) * size.y);
    SampleArray field(isWhole ? SampleType::Float32 : SampleType::Float64, pointCount(size));
    if (isWhole) {
        writeField(picture, levels, field.as<float>(), progress);
    } else {
        writeField(picture, levels, field.as<double>(), progress);
    }
    Dataset terrain = image;
    terrain.origin = origin::HeightMap{scale};
    terrain.volume =
        std::make_shared<Volume>(size, std::move(field), placement, ValueScale{.slope = scale}, PastSlices::Continue);
    terrain.info.isovalue = 0;
    terrain.figures.push_back({"height_scale", "Height scale", scale});
    if (storesDerivatives) {
        terrain.derivatives.stored = gradientOf(picture, scale, placement, progress);
    }
    return terrain;
}

}  // namespace isocast
