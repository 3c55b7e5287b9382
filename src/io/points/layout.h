#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace isocast::table {

/// How a table of points lies in the lines of its file.
struct Layout {
    std::optional<char> separator;   ///< Nothing if each line has its own.
    std::size_t firstRow = 0;        ///< The line, counted from 0, at which the numbers start.
    std::vector<std::string> names;  ///< Of each column, in UTF-8. Empty where no header names it.
    std::vector<bool> isNumeric;     ///< Whether a column holds numbers rather than text or nothing.
};

/// Of positions with values, judged from the first lines. Throws Error with the cause.
[[nodiscard]] Layout findTableLayout(std::span<const std::string> lines);

/// Of positions alone. Such lists are often typed or pasted together, so each line may have its own separator, and no
/// line that could be a position is taken for a title. Throws Error with the cause.
[[nodiscard]] Layout findListLayout(std::span<const std::string> lines);

}  // namespace isocast::table
