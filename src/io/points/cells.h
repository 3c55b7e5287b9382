#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace isocast::table {

/// Stands for runs of spaces and tabs.
inline constexpr char blanks = ' ';
/// Those that tables use, the least likely to stand within a cell first.
inline constexpr std::string_view separators = ";\t,| ";

using Row = std::vector<std::string_view>;

/// The cells of a line, without their quotes, the spaces around them, or a comment at the end.
void splitRow(std::string_view line, char separator, Row& cells);

/// The separator of a line that is judged alone: the first that gives three numbers, or else the first that parts it.
[[nodiscard]] char separatorOf(std::string_view line);

/// Without the empty cells at the end.
[[nodiscard]] std::size_t filledWidth(const Row& row);
[[nodiscard]] std::ptrdiff_t numbersIn(const Row& row);

/// A spreadsheet's error, such as #N/A, starts no comment.
[[nodiscard]] bool isComment(std::string_view line);

/// Whether a cell is empty, or has one of the usual words for no value.
[[nodiscard]] bool isMissing(std::string_view cell);

/// The finite number in a cell whose decimal mark is '.' or ','. Thousands may be grouped by the other, by spaces
/// or by apostrophes.
[[nodiscard]] std::optional<double> numberIn(std::string_view cell, char decimalMark);

/// What a cell is with either decimal mark.
struct Readings {
    explicit Readings(std::string_view cell) : withPoint(numberIn(cell, '.')), withComma(numberIn(cell, ',')) {}

    /// The mark that the cell shows its file to have, if it is a number with that one alone.
    [[nodiscard]] std::optional<char> onlyMark() const;
    /// Whether it is two numbers, as 1,234 is.
    [[nodiscard]] bool differ() const { return withPoint && withComma && *withPoint != *withComma; }

    std::optional<double> withPoint;
    std::optional<double> withComma;
};

/// With either mark.
[[nodiscard]] bool isNumber(std::string_view cell);

}  // namespace isocast::table
