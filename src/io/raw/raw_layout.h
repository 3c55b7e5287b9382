#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include <glm/vec3.hpp>

#include "core/sample_type.h"
#include "io/input.h"

namespace isocast {

struct RawLayoutGuess {
    glm::ivec3 size;
    SampleType type;

    bool operator==(const RawLayoutGuess&) const = default;
};

/// At most a dozen layouts that take exactly `byteCount` bytes, the most plausible first.
[[nodiscard]] std::vector<RawLayoutGuess> suggestRawLayouts(std::uint64_t byteCount);

/// The same for the bytes of a file past an offset, with those first in which neighbouring samples are most alike.
/// Throws LoadError.
[[nodiscard]] std::vector<RawLayoutGuess> suggestRawLayouts(const std::filesystem::path& file, std::uint64_t offset);

/// The size, type and byte order that a name such as "head_256x256x113_uint16be.raw" gives.
[[nodiscard]] RawOptions rawOptionsInName(const std::filesystem::path& file);

/// Whether a name has a word such as "be" or "big" anywhere, where it may as well mean something else.
[[nodiscard]] bool hintsAtBigEndian(const std::filesystem::path& file);

}  // namespace isocast
