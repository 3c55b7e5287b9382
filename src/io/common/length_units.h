#pragma once

#include <string>
#include <string_view>

namespace isocast {

/// The name for Units::length: "m", "mm", "um", "nm" or "angstrom" for any spelling of those, and empty for
/// pixels, voxels or no name. Any other name is trimmed, with "?" for control characters and invalid UTF-8.
[[nodiscard]] std::string canonicalLengthUnit(std::string_view name);

[[nodiscard]] bool isKnownLengthUnit(std::string_view name);

/// A unit of length in millimetres, by any of the names that headers give it. Throws Error if it is not known.
[[nodiscard]] double millimetresIn(std::string_view unit);

/// The factor that takes lengths in one unit to another. Two of the same name need not be known. Throws Error.
[[nodiscard]] double unitRatio(std::string_view from, std::string_view to);

}  // namespace isocast
