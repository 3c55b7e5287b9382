#include "core/memory.h"

#include <array>

#include <fmt/format.h>

#include "core/error.h"
#include "platform/resources.h"

namespace isocast {

void requireMemory(std::uint64_t bytes, std::string_view what) {
    if (const std::uint64_t available = platform::availableMemory(); bytes > available) {
        throw Error(fmt::format("{} needs {} of memory, but {} is free; close other programs, or use less of the data.",
                                what, formatBytes(bytes), formatBytes(available)));
    }
}

std::string formatBytes(std::uint64_t bytes) {
    constexpr std::uint64_t kibibyte = 1024;
    if (bytes < kibibyte) {
        return fmt::format("{} bytes", bytes);
    }
    constexpr std::array units{"KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
    double amount = static_cast<double>(bytes) / kibibyte;
    std::size_t unit = 0;
    for (; amount >= kibibyte; ++unit) {
        amount /= kibibyte;
    }
    return fmt::format("{:.1f} {}", amount, units.at(unit));
}

}  // namespace isocast
