#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include <glm/vec3.hpp>

#include "core/error.h"

// What every reader checks before it allocates. Each check throws Error with the cause.

namespace isocast {

/// A cause with the way out of a truncated or damaged file.
[[nodiscard]] std::string damaged(std::string_view cause);

/// The cause for a header that names a file which is not there.
[[nodiscard]] std::string missingDataFile(const std::filesystem::path& file);

/// An error about a data file, with the name of its header in front.
[[nodiscard]] LoadError inDataFile(const std::filesystem::path& header, const LoadError& error);

/// A message as the part of a sentence that follows "FILE: ".
[[nodiscard]] std::string asCause(std::string_view message);

/// Throws the exception in flight again. An Error that names no file yet becomes a LoadError about this one.
[[noreturn]] void rethrowAsLoadError(const std::filesystem::path& file);

/// The lengths of three axes, which must each hold from 2 to 1,000,000 samples.
[[nodiscard]] glm::ivec3 checkedVolumeSize(const std::array<std::int64_t, 3>& lengths);

/// a * b, which must be small enough to be an offset in a file.
[[nodiscard]] std::uint64_t checkedProduct(std::uint64_t a, std::uint64_t b);

/// `index` must be one of `count`. `option` is "series", "frame" or "component".
void checkChoice(std::string_view option, int index, std::uint64_t count);

}  // namespace isocast
