#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace isocast {

/// Throws Error, which says that `what` needs so much and how much is free, unless `bytes` are available.
void requireMemory(std::uint64_t bytes, std::string_view what);

/// "512 bytes", "1.5 MiB".
[[nodiscard]] std::string formatBytes(std::uint64_t bytes);

}  // namespace isocast
