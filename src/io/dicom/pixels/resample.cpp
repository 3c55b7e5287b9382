#include "io/dicom/pixels/resample.h"

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "core/parallel.h"

namespace isocast::dicom {
namespace {

/// The values of one pixel through all slices.
template <typename T>
class Column {
public:
    Column(std::span<const double> levels, std::span<const T> samples, std::size_t stride)
        : z_(levels), samples_(samples), stride_(stride) {}

    /// At the fraction `t` of the way from slice `i` to the next.
    [[nodiscard]] double between(std::size_t i, double t) const {
        // A stored slice is kept as it is, whatever its neighbours hold.
        constexpr double onSlice = 1e-6;
        if (t < onSlice || t > 1 - onSlice) {
            return f(t < onSlice ? i : i + 1);
        }
        const double h = z_[i + 1] - z_[i];
        const double s = 1 - t;
        return s * s * ((1 + 2 * t) * f(i) + t * h * slope(i)) +
               t * t * ((1 + 2 * s) * f(i + 1) - s * h * slope(i + 1));
    }

private:
    [[nodiscard]] double f(std::size_t i) const { return static_cast<double>(samples_[i * stride_]); }
    [[nodiscard]] double secant(std::size_t i) const { return (f(i + 1) - f(i)) / (z_[i + 1] - z_[i]); }

    /// That of the parabola through the three nearest slices, limited to three times the lesser secant as by Fritsch
    /// and Carlson. Unlimited, a narrow gap would throw its noise far across a wide one.
    [[nodiscard]] double slope(std::size_t i) const {
        const std::size_t last = z_.size() - 1;
        const std::size_t middle = std::clamp<std::size_t>(i, 1, last - 1);
        const double below = secant(middle - 1);
        const double above = secant(middle);
        if (!std::isfinite(below) || !std::isfinite(above)) {
            return std::isfinite(below) ? below : above;
        }
        const double curvature = (above - below) / (z_[middle + 1] - z_[middle - 1]);
        const double parabola = below + curvature * (2 * z_[i] - z_[middle - 1] - z_[middle]);
        const double before = i == last ? above : below;
        const double after = i == 0 ? below : above;
        return std::clamp(parabola, std::min(0.0, 3 * std::max(before, after)),
                          std::max(0.0, 3 * std::min(before, after)));
    }

    std::span<const double> z_;
    std::span<const T> samples_;
    std::size_t stride_;
};

template <typename T>
SampleArray resample(std::span<const T> stored, const SliceStack& stack, Progress& progress) {
    constexpr bool fitsFloat = sizeof(T) <= 2 || std::is_same_v<T, float>;
    using Result = std::conditional_t<fitsFloat, float, double>;
    const std::vector<double>& levels = stack.unevenLevels;
    const std::size_t pixels = stored.size() / levels.size();
    SampleArray even(fitsFloat ? SampleType::Float32 : SampleType::Float64, pixels * stack.size.z);

    progress.begin("Resampling slices", stack.size.z);
    parallelFor(stack.size.z, [&](std::size_t slice) {
        const auto z = static_cast<double>(slice);
        const std::size_t i = std::upper_bound(levels.begin() + 1, levels.end() - 1, z) - levels.begin() - 1;
        const double t = (z - levels[i]) / (levels[i + 1] - levels[i]);
        const std::span<Result> values = even.as<Result>().subspan(slice * pixels, pixels);
        for (std::size_t pixel = 0; pixel < pixels; ++pixel) {
            values[pixel] = static_cast<Result>(Column<T>(levels, stored.subspan(pixel), pixels).between(i, t));
        }
        progress.advance();
    });
    return even;
}

}  // namespace

SampleArray resampleEvenly(const SampleArray& stored, const SliceStack& stack, Progress& progress) {
    return stored.visit([&](auto samples) { return resample(samples, stack, progress); });
}

}  // namespace isocast::dicom
