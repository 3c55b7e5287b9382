#include "platform/resources.h"

#include <algorithm>
#include <chrono>

#include "platform/posix.h"

namespace isocast::platform {

std::uint64_t availableMemory() {
    return std::min(installedMemory(), addressSpaceLimit());
}

double threadSeconds() {
    // std::clock would count every thread's time. A busy thread's own is closer to that on the wall.
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace isocast::platform
