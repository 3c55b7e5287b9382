#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/points/layout.h"

namespace isocast::table {

/// Of x, y, z and, in a table of values, the value. They are counted from 0.
using Columns = std::vector<int>;

/// By name where the names tell, and the rest in order. Nothing if that leaves a choice. Adds a warning that names the
/// columns unless the header leaves no doubt.
[[nodiscard]] std::optional<Columns> findTableColumns(const Layout& layout, std::vector<std::string>& warnings);
/// The same for x, y and z alone. Of names that fit equally it takes the first, with that warning.
[[nodiscard]] std::optional<Columns> findListColumns(const Layout& layout, std::vector<std::string>& warnings);

/// The columns with these four names, in any letter case, or numbers from 1. Throws Error with the cause.
[[nodiscard]] Columns columnsNamed(const Layout& layout, std::span<const std::string> wanted);

/// A column's name, or "column N".
[[nodiscard]] std::vector<std::string> columnTitles(const Layout& layout);

}  // namespace isocast::table
