#include "picture/panes/slice.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "core/parallel.h"
#include "picture/drawing/canvas.h"
#include "scene/visible_solids.h"

namespace isocast {
namespace {

constexpr double nothing = std::numeric_limits<double>::quiet_NaN();

/// A field over the pixels of a slice.
class SliceSampler {
public:
    SliceSampler(const Field& field, const SubView& view)
        : field_(field), last_(field.volume().size() - 1), hasGaps_(field.hasMissingSamples()), axis_(*view.axis) {
        const Placement& placement = field.volume().placement();
        const glm::dmat3 world = view.viewport().origins;
        toVoxels_ = {placement.vectorToVoxels(world[0]), placement.vectorToVoxels(world[1]),
                     placement.toVoxels(world[2])};
        // Rounding must not scatter the pixels of a slice on a cell's face between the cells on its two sides.
        constexpr double grain = 0x1p-20;
        toVoxels_[0][axis_] = toVoxels_[1][axis_] = 0;
        toVoxels_[2][axis_] = std::round(toVoxels_[2][axis_] / grain) * grain;
        for (int axis = 0; axis < 3; ++axis) {
            voxelsPerPixel_[axis] = std::hypot(toVoxels_[0][axis], toVoxels_[1][axis]);
        }
    }

    [[nodiscard]] double voxelsPerPixel() const {
        return std::max({voxelsPerPixel_.x, voxelsPerPixel_.y, voxelsPerPixel_.z});
    }

    /// How many pixels within the volume's edge a position lies.
    [[nodiscard]] double inset(glm::dvec2 pixel) const {
        const glm::dvec3 point = toVoxels_ * glm::dvec3(pixel, 1);
        const auto along = [&](int axis) {
            return std::min(point[axis], last_[axis] - point[axis]) / voxelsPerPixel_[axis];
        };
        return std::min(along((axis_ + 1) % 3), along((axis_ + 2) % 3));
    }

    /// NaN where no surface is drawn for lack of samples.
    [[nodiscard]] double value(glm::dvec2 pixel) const {
        const glm::dvec3 point = glm::clamp(toVoxels_ * glm::dvec3(pixel, 1), glm::dvec3(0), last_);
        const bool isGap = hasGaps_ && field_.touchesMissingSample(
                                           glm::min(glm::ivec3(point - field_.cellOffset()), field_.cellCount() - 1));
        return isGap ? nothing : field_.at(point).value;
    }

    /// Over side x side points of the pixel around a centre whose value is known.
    [[nodiscard]] double mean(glm::dvec2 centre, double centreValue, int side) const {
        if (side == 1) {
            return centreValue;
        }
        double sum = 0;
        forEachPoint({side, side, 1}, [&](glm::ivec3 step) {
            const double one = value(centre - 0.5 + (glm::dvec2(step) + 0.5) / static_cast<double>(side));
            sum += std::isnan(one) ? centreValue : one;
        });
        return sum / (side * side);
    }

private:
    const Field& field_;
    glm::dvec3 last_;
    bool hasGaps_;
    int axis_;
    glm::dmat3 toVoxels_{};  ///< From (x, y, 1).
    glm::dvec3 voxelsPerPixel_{};
};

/// Calls `visit(from, to)` for each piece of a contour, by marching squares between the pixels' centres. An estimate of
/// distance from the gradient would also draw lines where the field comes near the isovalue and turns back.
template <typename Visitor>
void forEachContourPiece(const Raster<double>& values, double isovalue, Visitor visit) {
    constexpr std::array<glm::ivec2, 5> around{{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}};
    forEachPoint({values.size() - 1, 1}, [&](glm::ivec3 square) {
        std::array<glm::dvec2, 4> crossings{};
        int count = 0;
        for (int side = 0; side < 4; ++side) {
            const glm::ivec2 a = glm::ivec2(square) + around[side];
            const glm::ivec2 b = glm::ivec2(square) + around[side + 1];
            if (std::isnan(values[a])) {
                return;
            }
            if ((values[a] >= isovalue) != (values[b] >= isovalue)) {
                const double share = (isovalue - values[a]) / (values[b] - values[a]);
                crossings[count++] = glm::mix(glm::dvec2(a), glm::dvec2(b), share) + 0.5;
            }
        }
        for (int first = 0; first < count; first += 2) {
            visit(crossings[first], crossings[first + 1]);
        }
    });
}

/// Over the rows of `band`, which lie `margin` rows into the values. A dark rim sets the line off from light greys.
void drawContour(Image& band, const Raster<double>& values, int margin, const Surface& surface, double width) {
    constexpr Colour rim(0, 0, 0, 150);
    const double reach = width + 0.5;
    Raster<double> distances(band.size(), reach);
    forEachContourPiece(values, surface.isovalue, [&](glm::dvec2 from, glm::dvec2 to) {
        const glm::dvec2 shift(0, margin);
        forEachPixelNear(
            from - shift, to - shift, reach, {{0, 0}, band.size()},
            [&](glm::ivec2 pixel, double distance) { distances[pixel] = std::min(distances[pixel], distance); });
    });
    for (std::size_t pixel = 0; pixel < band.pixels().size(); ++pixel) {
        if (const double distance = distances.pixels()[pixel]; distance < reach) {
            layOver(band.pixels()[pixel], rim, reach - distance);
            layOver(band.pixels()[pixel], Colour(glm::vec<3, std::uint8_t>(surface.colour), 255),
                    width / 2 + 0.5 - distance);
        }
    }
}

}  // namespace

Image drawSlice(const Field& field, const Scene& scene, const SubView& view, int raysPerPixel,
                const Progress& progress) {
    const SliceSampler sampler(field, view);
    const Interval window = greyWindow(scene, field.volume());
    const auto side = static_cast<int>(std::ceil(std::min(sampler.voxelsPerPixel(), std::sqrt(raysPerPixel))));
    const double lineWidth = std::max(std::min(view.size.x, view.size.y) / 360.0, 1.25);

    // In bands, each with the rows around it from which a contour can reach in.
    const int margin = static_cast<int>(lineWidth) + 2;
    const int bandHeight = 16 * margin;
    Image image(view.size);
    parallelFor((view.size.y + bandHeight - 1) / bandHeight, [&](std::size_t index) {
        progress.throwIfCancelled();
        const int top = static_cast<int>(index) * bandHeight;
        Image band({view.size.x, std::min(bandHeight, view.size.y - top)}, scene.look.background);
        Raster<double> values(band.size() + glm::ivec2(0, 2 * margin), nothing);
        forEachPoint({values.size(), 1}, [&](glm::ivec3 at) {
            const glm::ivec2 pixel(at.x, at.y - margin);
            const glm::dvec2 centre(pixel.x + 0.5, top + pixel.y + 0.5);
            const double coverage = sampler.inset(centre) + 0.5;
            const double value = values[at] = coverage > 0 ? sampler.value(centre) : nothing;
            if (!std::isnan(value) && pixel.y >= 0 && pixel.y < band.size().y) {
                const double share = (sampler.mean(centre, value, side) - window.low) / (window.high - window.low);
                const auto grey = static_cast<std::uint8_t>(std::lround(255 * std::clamp(share, 0.0, 1.0)));
                layOver(band[pixel], {grey, grey, grey, 255}, coverage);
            }
        });
        for (const Surface& surface : visibleContours(scene)) {
            drawContour(band, values, margin, surface, lineWidth);
        }
        paste(image, {0, top}, band);
    });
    return image;
}

}  // namespace isocast
