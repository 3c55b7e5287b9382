#pragma once

#include <array>
#include <filesystem>
#include <span>

namespace isocast {

/// Writes a NumPy array of float64, with the last axis running fastest. Throws WriteError.
void writeNpy(const std::filesystem::path& file, std::array<int, 3> shape, std::span<const double> values);

}  // namespace isocast
