// Standard C++ has no means for these, so Linux and the portable fallback both ask POSIX, if the system has it.

#include "platform/posix.h"

#include <limits>

#include "platform/process.h"
#include "platform/resources.h"

#if __has_include(<dlfcn.h>) && __has_include(<sys/resource.h>) && __has_include(<unistd.h>)

#include <dlfcn.h>
#include <sys/resource.h>
#include <unistd.h>

namespace isocast::platform {

std::uint64_t installedMemory() {
    const long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? static_cast<std::uint64_t>(pages) * sysconf(_SC_PAGESIZE)
                     : std::numeric_limits<std::uint64_t>::max();
}

std::uint64_t addressSpaceLimit() {
    rlimit limit{};
    const bool isLimited = getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return isLimited ? limit.rlim_cur : std::numeric_limits<std::uint64_t>::max();
}

bool loadLibrary(const char* name) {
    return dlopen(name, RTLD_LAZY) != nullptr;
}

bool isStandardErrorATerminal() {
    return isatty(STDERR_FILENO) != 0;
}

}  // namespace isocast::platform

#else

namespace isocast::platform {

std::uint64_t installedMemory() {
    return std::numeric_limits<std::uint64_t>::max();
}

std::uint64_t addressSpaceLimit() {
    return std::numeric_limits<std::uint64_t>::max();
}

bool loadLibrary(const char* /*name*/) {
    return false;
}

bool isStandardErrorATerminal() {
    return false;
}

}  // namespace isocast::platform

#endif
