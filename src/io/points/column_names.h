#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/points/cells.h"

namespace isocast::table {

/// How well a column's name fits a role, the worst first.
enum class NameFit {
    None,
    Prefix,      ///< It merely starts with a name for the role: z_score, depth_error.
    OneOfThree,  ///< It differs from two others in the axis's letter alone: px, py, pz.
    Synonym,     ///< Easting, depth_m, val.
    Qualified,   ///< The axis's letter with a unit or a word for a place: x_mm, pos_x, Points:0.
    Exact,       ///< "X (m)", value.
};

/// The roles 0 to 3 are x, y, z and the value. `header` is all the table's names.
[[nodiscard]] NameFit fitOf(std::string_view name, std::size_t role, std::span<const std::string> header);

/// Whether the cells include names for two of the coordinates, and no number.
[[nodiscard]] bool namesCoordinates(const Row& row);

/// How well the cells name the coordinate that they name worst.
[[nodiscard]] NameFit weakestFit(const Row& row);

/// Whether the names of coordinates among the cells come in the order x, y, z.
[[nodiscard]] bool namesRiseFromXToZ(const Row& row);

/// Whether it is the name of a column that counts the rows, such as "id".
[[nodiscard]] bool namesCounter(std::string_view name);

/// In lower case, without a unit in brackets.
[[nodiscard]] std::string bareName(std::string_view name);

}  // namespace isocast::table
