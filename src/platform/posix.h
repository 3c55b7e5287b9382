#pragma once

// What standard C++ cannot tell, for the other files of this folder.

#include <cstdint>

namespace isocast::platform {

/// In bytes. The largest number if the system cannot tell.
[[nodiscard]] std::uint64_t installedMemory();

/// In bytes. The largest number if there is no limit, or the system cannot tell.
[[nodiscard]] std::uint64_t addressSpaceLimit();

}  // namespace isocast::platform
