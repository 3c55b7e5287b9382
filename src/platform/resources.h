#pragma once

#include <cstdint>

namespace isocast::platform {

/// Bytes that this process can still allocate: the least that free memory, its control group and its limit on
/// address space allow. Where the system does not tell what is free, all installed memory counts.
[[nodiscard]] std::uint64_t availableMemory();

/// The processor time that the calling thread has used, from any start. Where there is no such clock, the time that has
/// passed.
[[nodiscard]] double threadSeconds();

/// Loads a shared library for good, and says whether there is one of that name.
[[nodiscard]] bool loadLibrary(const char* name);

}  // namespace isocast::platform
