#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <glm/vec3.hpp>

#include "io/block/sample_block.h"
#include "io/common/text_header.h"

namespace isocast::nrrd {

/// What the per-axis fields say of one axis. A number that they leave open is NaN.
struct Axis {
    std::int64_t length = 0;
    AxisRole role = AxisRole::Space;
    std::optional<glm::dvec3> direction;
    double spacing = 0;
    double min = 0;
    double max = 0;
    bool isCellCentred = true;
};

/// Throws Error unless the header shows which three axes are in space, or leaves one of four to be guessed, which adds
/// to `warnings`.
[[nodiscard]] std::vector<Axis> readAxes(const HeaderFields& fields, std::vector<std::string>& warnings);

/// 3, or 4 if time follows x, y and z. Throws Error.
[[nodiscard]] std::size_t spaceDimension(const HeaderFields& fields);

/// A field of `count` vectors, each "(x,y,z)" or "(x,y,z,t)". There is none for "none", for all NaN, and for one along
/// time alone. Throws Error.
[[nodiscard]] std::vector<std::optional<glm::dvec3>> readVectors(const HeaderFields& fields, std::string_view key,
                                                                 std::size_t count);

}  // namespace isocast::nrrd
