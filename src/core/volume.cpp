#include "core/volume.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <type_traits>
#include <utility>

#include <glm/common.hpp>

#include "core/assertion.h"
#include "core/error.h"
#include "core/missing_samples.h"
#include "core/parallel.h"

namespace isocast {
namespace {

struct Tally {
    double min = std::numeric_limits<double>::infinity();
    double max = -std::numeric_limits<double>::infinity();
    double sum = 0;
    std::size_t valid = 0;
};

template <typename T>
Tally tally(std::span<const T> samples) {
    // Narrow integers are summed exactly, and in a loop that vectorises.
    using Sum = std::conditional_t<std::is_integral_v<T> && sizeof(T) <= 4, std::int64_t, double>;
    T least = std::numeric_limits<T>::max();
    T greatest = std::numeric_limits<T>::lowest();
    Sum sum = 0;
    std::size_t valid = 0;
    for (const T sample : samples) {
        if (std::is_integral_v<T> || std::isfinite(sample)) {
            least = std::min(least, sample);
            greatest = std::max(greatest, sample);
            sum += static_cast<Sum>(sample);
            ++valid;
        }
    }
    return {static_cast<double>(least), static_cast<double>(greatest), static_cast<double>(sum), valid};
}

Statistics measure(const SampleArray& samples, ValueScale scale) {
    constexpr std::size_t chunk = 1U << 18U;
    std::vector<Tally> parts((samples.count() + chunk - 1) / chunk);
    parallelFor(parts.size(), [&](std::size_t part) {
        const std::size_t first = part * chunk;
        parts[part] =
            samples.visit([&](auto all) { return tally(all.subspan(first, std::min(chunk, all.size() - first))); });
    });
    Tally whole;
    for (const Tally& part : parts) {
        whole = {std::min(whole.min, part.min), std::max(whole.max, part.max), whole.sum + part.sum,
                 whole.valid + part.valid};
    }
    if (whole.valid == 0) {
        throw Error("every sample is NaN or infinite");
    }
    const auto [least, greatest] = std::minmax({scale(whole.min), scale(whole.max)});
    const double mean = scale(whole.sum / static_cast<double>(whole.valid));
    if (!std::isfinite(greatest - least) || !std::isfinite(mean)) {
        throw Error("its values are too large to compute with");
    }
    return {least, greatest, mean, samples.count() - whole.valid};
}

}  // namespace

Volume::Volume(glm::ivec3 size, SampleArray samples, const Placement& placement, ValueScale scale,
               PastSlices pastSlices)
    : size_(size),
      samples_(std::move(samples)),
      placement_(placement),
      scale_(scale),
      pastSlices_(pastSlices),
      statistics_(measure(samples_, scale)) {
    assertThat(samples_.count() == pointCount(size));
    assertThat(pastSlices == PastSlices::Repeat || size.z == 2);
    if (statistics_.missing > 0) {
        missing_ = fillMissingSamples(samples_, size_, placement_.spacing());
    }
}

double Volume::at(glm::ivec3 index) const {
    if (pastSlices_ == PastSlices::Continue && (index.z < 0 || index.z > 1)) {
        return std::lerp(at({index.x, index.y, 0}), at({index.x, index.y, 1}), index.z);
    }
    const std::size_t place = linearIndex(glm::clamp(index, glm::ivec3(0), size_ - 1), size_);
    return scale_(samples_.visit([place](auto all) { return static_cast<double>(all[place]); }));
}

void Volume::read(const GridBox& box, std::span<double> values) const {
    assertThat(values.size() >= pointCount(box.size));
    if (pastSlices_ == PastSlices::Continue && (box.first.z < 0 || box.first.z + box.size.z > 2)) {
        const std::size_t slice = pointCount({box.size.x, box.size.y, 1});
        std::vector<double> both(2 * slice);
        read({{box.first.x, box.first.y, 0}, {box.size.x, box.size.y, 2}}, both);
        for (int z = 0; z < box.size.z; ++z) {
            const double share = box.first.z + z;
            for (std::size_t i = 0; i < slice; ++i) {
                values[z * slice + i] = (1 - share) * both[i] + share * both[slice + i];
            }
        }
        return;
    }
    // Each row falls into a part before the volume, a part within it and a part after it.
    const int enter = std::clamp(-box.first.x, 0, box.size.x);
    const int leave = std::clamp(size_.x - box.first.x, enter, box.size.x);
    samples_.visit([&, scale = scale_](auto all) {
        double* out = values.data();
        forEachPoint({1, box.size.y, box.size.z}, [&](glm::ivec3 offset) {
            const glm::ivec3 start = glm::clamp(box.first + offset, glm::ivec3(0), size_ - 1);
            const auto* row = &all[linearIndex({0, start.y, start.z}, size_)];
            std::fill(out, out + enter, scale(static_cast<double>(row[0])));
            for (int x = enter; x < leave; ++x) {
                out[x] = scale(static_cast<double>(row[box.first.x + x]));
            }
            std::fill(out + leave, out + box.size.x, scale(static_cast<double>(row[size_.x - 1])));
            out += box.size.x;
        });
    });
}

}  // namespace isocast
