#include "platform/resources.h"

#include <algorithm>
#include <ctime>
#include <fstream>
#include <optional>
#include <string>

#include "platform/posix.h"

namespace isocast::platform {
namespace {

constexpr std::uint64_t kibibyte = 1024;

/// The number that follows the word `key` in a status file of the kernel, or that opens it if `key` is empty.
std::optional<std::uint64_t> statusNumber(const std::string& file, std::string_view key = {}) {
    std::ifstream stream(file);
    std::string word;
    while (word != key && stream >> word) {
    }
    std::uint64_t number = 0;
    return stream >> number ? std::optional(number) : std::nullopt;
}

std::uint64_t headroom(std::uint64_t limit, std::uint64_t used) {
    return limit - std::min(limit, used);
}

}  // namespace

std::uint64_t availableMemory() {
    // A container may have no /proc.
    std::uint64_t available = installedMemory();
    if (const auto free = statusNumber("/proc/meminfo", "MemAvailable:")) {
        available = (*free + statusNumber("/proc/meminfo", "SwapFree:").value_or(0)) * kibibyte;
    }
    if (const auto limit = statusNumber("/sys/fs/cgroup/memory.max")) {
        available =
            std::min(available, headroom(*limit, statusNumber("/sys/fs/cgroup/memory.stat", "anon").value_or(0)));
    }
    const std::uint64_t mapped = statusNumber("/proc/self/status", "VmSize:").value_or(0) * kibibyte;
    return std::min(available, headroom(addressSpaceLimit(), mapped));
}

double threadSeconds() {
    timespec now{};
    ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

}  // namespace isocast::platform
