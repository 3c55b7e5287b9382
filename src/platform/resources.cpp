#include "platform/resources.h"

#include <algorithm>
#include <ctime>
#include <fstream>
#include <limits>
#include <optional>
#include <string>

#include <dlfcn.h>
#include <sys/resource.h>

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
    std::uint64_t available = std::numeric_limits<std::uint64_t>::max();
    if (const auto free = statusNumber("/proc/meminfo", "MemAvailable:")) {
        available = (*free + statusNumber("/proc/meminfo", "SwapFree:").value_or(0)) * kibibyte;
    }
    if (const auto limit = statusNumber("/sys/fs/cgroup/memory.max")) {
        available =
            std::min(available, headroom(*limit, statusNumber("/sys/fs/cgroup/memory.stat", "anon").value_or(0)));
    }
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        const std::uint64_t mapped = statusNumber("/proc/self/status", "VmSize:").value_or(0) * kibibyte;
        available = std::min(available, headroom(limit.rlim_cur, mapped));
    }
    return available;
}

double threadSeconds() {
    timespec now{};
    ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

bool loadLibrary(const char* name) {
    return dlopen(name, RTLD_LAZY) != nullptr;
}

}  // namespace isocast::platform
