#include "io/block/rearrange.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/grid.h"

namespace isocast {
namespace {

/// From the top, binary16 has a sign bit, 5 bits of exponent with a bias of 15, and 10 bits of fraction.
float fromHalfFloat(std::uint16_t bits) {
    const int exponent = (bits >> 10) & 0x1F;
    const auto fraction = static_cast<float>(bits & 0x3FF);
    if (exponent == 0x1F) {
        return std::numeric_limits<float>::quiet_NaN();  // Or infinite, which counts as missing all the same.
    }
    const float magnitude = exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(1024 + fraction, exponent - 25);
    return (bits & 0x8000) != 0 ? -magnitude : magnitude;
}

/// Calls `body(index)` for each of `count` samples, as a stage of `progress`.
template <typename Body>
void forEachSample(std::size_t count, const char* stage, Progress& progress, const Body& body) {
    constexpr std::size_t stepSamples = 1U << 20U;
    progress.begin(stage, count);
    for (std::size_t first = 0; first < count; first += stepSamples) {
        const std::size_t end = std::min(first + stepSamples, count);
        for (std::size_t index = first; index < end; ++index) {
            body(index);
        }
        progress.advance(end - first);
    }
}

}  // namespace

void swapByteOrder(SampleArray& samples, Progress& progress) {
    samples.visit([&]<typename T>(std::span<T> all) {
        forEachSample(all.size(), "Ordering bytes", progress, [all](std::size_t index) {
            std::ranges::reverse(std::as_writable_bytes(std::span<T, 1>(&all[index], 1)));
        });
    });
}

glm::ivec3 reordered(glm::ivec3 stored, glm::ivec3 axisOrder) {
    glm::ivec3 moved(0);
    for (int axis = 0; axis < 3; ++axis) {
        moved[axisOrder[axis]] = stored[axis];
    }
    return moved;
}

SampleArray transposed(const SampleArray& samples, glm::ivec3 size, glm::ivec3 axisOrder, Progress& progress) {
    SampleArray result(samples.type(), samples.count());
    const glm::ivec3 newSize = reordered(size, axisOrder);
    const std::size_t stride = linearIndex(reordered({1, 0, 0}, axisOrder), newSize);
    progress.begin("Ordering axes", size.z);
    samples.visit([&]<typename T>(std::span<const T> from) {
        const std::span<T> to = result.as<T>();
        for (int z = 0; z < size.z; ++z) {
            for (int y = 0; y < size.y; ++y) {
                const std::size_t source = linearIndex({0, y, z}, size);
                const std::size_t target = linearIndex(reordered({0, y, z}, axisOrder), newSize);
                for (int x = 0; x < size.x; ++x) {
                    to[target + x * stride] = from[source + x];
                }
            }
            progress.advance(1);
        }
    });
    return result;
}

SampleArray widenedHalfFloats(SampleArray& bits, Progress& progress) {
    SampleArray floats(SampleType::Float32, bits.count());
    forEachSample(bits.count(), "Widening samples", progress,
                  [from = bits.as<std::uint16_t>(), to = floats.as<float>()](std::size_t index) {
                      to[index] = fromHalfFloat(from[index]);
                  });
    return floats;
}

}  // namespace isocast
