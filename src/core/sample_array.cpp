#include "core/sample_array.h"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <utility>

#include <fmt/format.h>

#include "core/error.h"
#include "core/memory.h"

namespace isocast {

SampleArray::SampleArray(SampleType type, std::size_t count, Storage mapped)
    : type_(type), count_(count), data_(std::move(mapped)), isMapped_(true) {}

SampleArray::SampleArray(SampleType type, std::size_t count) : type_(type), count_(count) {
    // Asking the system costs more than a small allocation does.
    constexpr std::size_t alwaysFits = 1U << 24U;
    const std::size_t width = bytesPerSample(type);
    const std::size_t size = std::min(count, std::numeric_limits<std::size_t>::max() / width) * width;
    if (size > alwaysFits) {
        requireMemory(size, fmt::format("Holding {} samples of {}", count, sampleTypeName(type)));
    }
    data_ = Storage(static_cast<std::byte*>(std::calloc(std::max<std::size_t>(count, 1), width)), std::free);
    if (!data_) {
        throw Error(fmt::format("There is no memory left for {} of samples.", formatBytes(size)));
    }
}

}  // namespace isocast
