#include "io/points/layout.h"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/error.h"
#include "core/text.h"
#include "io/common/encodings.h"
#include "io/points/cells.h"
#include "io/points/column_names.h"

namespace isocast::table {
namespace {

constexpr std::size_t linesToJudge = 1000;

/// None for a comment.
Row cellsOf(std::string_view line, std::optional<char> separator) {
    Row cells;
    if (!isComment(line)) {
        splitRow(line, separator ? *separator : separatorOf(line), cells);
    }
    return cells;
}

/// Where blanks separate the names, a unit in brackets belongs to the name before it.
Row namesIn(std::string_view line, char separator) {
    Row names;
    for (const std::string_view cell : cellsOf(line, separator)) {
        const bool isUnit = separator == blanks && (cell.starts_with('(') || cell.starts_with('['));
        if (isUnit && !names.empty() && !names.back().ends_with(')') && !names.back().ends_with(']')) {
            names.back() = {names.back().begin(), cell.end()};
        } else {
            names.push_back(cell);
        }
    }
    return names;
}

/// A header may stand in a comment, as NumPy writes it, and then need not keep to the table's separator.
Row headerInComment(std::string_view line, std::size_t width) {
    line.remove_prefix(std::min(line.find_first_not_of("#%/! \t"), line.size()));
    for (const char separator : separators) {
        if (Row row = namesIn(line, separator); row.size() == width && namesCoordinates(row)) {
            return row;
        }
    }
    return {};
}

/// R starts each row with its name in quotes, and gives that column no title.
bool omitsRowNames(const Row& header, std::string_view headerLine, std::string_view firstRow, std::size_t width) {
    return !header.empty() && header.size() + 1 == width && headerLine.starts_with('"') && firstRow.starts_with('"');
}

/// The commonest width among the rows that have four numbers, and how many have it.
struct Shape {
    std::size_t width = 0;
    int rows = 0;
};

Shape shapeOf(std::span<const std::string> lines, char separator) {
    std::map<std::size_t, int> rowsOfWidth;
    Shape shape;
    for (const std::string& line : lines) {
        if (const Row row = cellsOf(line, separator); numbersIn(row) >= 4 && ++rowsOfWidth[row.size()] > shape.rows) {
            shape = {row.size(), rowsOfWidth[row.size()]};
        }
    }
    return shape;
}

Row headerIn(std::string_view line, char separator, std::size_t width) {
    if (isComment(line)) {
        return headerInComment(line, width);
    }
    const Row row = namesIn(line, separator);
    const bool hasNames = std::ranges::count_if(row, &std::string_view::size) >= 4 && numbersIn(row) == 0;
    return namesCoordinates(row) || (hasNames && (separator != blanks || row.size() == width)) ? row : Row();
}

/// Titles are passed over, but a row that is mostly numbers is data, even if it is a faulty one.
bool isData(const Row& row, std::size_t width, bool followsHeader) {
    const std::ptrdiff_t numbers = numbersIn(row);
    return followsHeader ? numbers > 0
                         : numbers >= 4 || (numbers >= 2 && row.size() == width &&
                                            numbers + std::ranges::count_if(row, isMissing) >= 3);
}

/// GSLIB has the number of columns on a line, and then each one's name on a line of its own.
Row namesOnLines(std::span<const std::string> before, std::size_t width) {
    if (before.size() <= width || parseNumber<std::size_t>(before[before.size() - width - 1]) != width) {
        return {};
    }
    Row names(width);
    std::ranges::transform(before.last(width), names.begin(), [](const std::string& line) { return trim(line); });
    return names;
}

void describeColumns(std::span<const std::string> rows, Layout& layout) {
    std::vector<int> numbers(layout.names.size());
    std::vector<int> texts(layout.names.size());
    for (const std::string& line : rows) {
        const Row row = cellsOf(line, layout.separator);
        for (std::size_t column = 0; column < std::min(row.size(), numbers.size()); ++column) {
            if (!isMissing(row[column])) {
                ++(isNumber(row[column]) ? numbers : texts)[column];
            }
        }
    }
    for (std::size_t column = 0; column < numbers.size(); ++column) {
        layout.isNumeric.push_back(numbers[column] > 0 && numbers[column] >= texts[column]);
    }
}

/// Whether a line was meant as a position, even if it is a faulty one such as "NA,NA,NA" or "1mm,2mm,3mm".
bool resemblesPosition(const Row& row, std::ptrdiff_t fewestNumbers) {
    const auto standsForNumber = [](std::string_view cell) {
        return !cell.empty() &&
               (isMissing(cell) || cell.substr(cell.starts_with('-') ? 1 : 0).find_first_of("0123456789") == 0);
    };
    const bool isRule = std::ranges::all_of(
        row, [](std::string_view cell) { return cell.find_first_not_of('-') == std::string_view::npos; });
    return numbersIn(row) >= fewestNumbers || (!isRule && std::ranges::count_if(row, standsForNumber) >= 3);
}

/// A title with one number is passed over only above a header, since it could otherwise be a faulty row.
std::size_t firstPosition(std::span<const std::string> lines) {
    std::optional<std::size_t> doubtful;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        const Row row = cellsOf(lines[line], std::nullopt);
        if (resemblesPosition(row, 2)) {
            return doubtful.value_or(line);
        }
        if (namesCoordinates(row)) {
            doubtful.reset();
        } else if (!doubtful && resemblesPosition(row, 1)) {
            doubtful = line;
        }
    }
    return doubtful.value_or(lines.size());
}

/// The line of `before` that names the coordinates best, else the last comment that names them, else the first line of
/// three names. `firstRow` is empty if there is none.
Row listHeader(std::span<const std::string> before, std::string_view firstRow) {
    const std::size_t width = filledWidth(cellsOf(firstRow, std::nullopt));
    Row named;
    Row commented;
    Row unknown;
    for (const std::string& line : before) {
        if (isComment(line)) {
            if (Row names = headerInComment(line, width); !names.empty()) {
                commented = std::move(names);
            }
            continue;
        }
        const char separator = separatorOf(line);
        Row names = namesIn(line, separator);
        names.resize(filledWidth(names));
        const bool isSentence = separator == blanks && width == 3 && names.size() > width && namesRiseFromXToZ(names);
        if (namesCoordinates(names) && names.size() >= 3 && !isSentence && weakestFit(names) >= weakestFit(named)) {
            if (omitsRowNames(names, line, firstRow, width)) {
                names.insert(names.begin(), "");
            }
            named = names;
        } else if (names.size() == 3 && unknown.empty() && separator == separatorOf(firstRow)) {
            unknown = names;
        }
    }
    return !named.empty() ? named : !commented.empty() ? commented : unknown;
}

}  // namespace

Layout findListLayout(std::span<const std::string> lines) {
    Layout layout{.firstRow = firstPosition(lines)};
    const std::span rows = lines.subspan(layout.firstRow, std::min(lines.size() - layout.firstRow, linesToJudge));
    const Row header = listHeader(lines.first(layout.firstRow), rows.empty() ? std::string_view() : rows.front());
    if (rows.empty() && !namesCoordinates(header)) {
        throw Error("it holds no points; write one x,y,z a line");
    }
    layout.names.resize(std::max<std::size_t>(header.size(), 3));
    std::ranges::transform(header, layout.names.begin(), asUtf8);
    describeColumns(rows, layout);
    if (rows.empty() || layout.names.size() == 3) {
        layout.isNumeric.assign(layout.names.size(), true);
    }
    return layout;
}

Layout findTableLayout(std::span<const std::string> lines) {
    lines = lines.first(std::min(lines.size(), linesToJudge));
    char separator = ',';
    Shape shape;
    for (const char candidate : separators) {
        if (const Shape other = shapeOf(lines, candidate); other.rows > shape.rows) {
            shape = other;
            separator = candidate;
        }
    }
    if (shape.rows == 0) {
        throw Error("none of its first lines has the four numbers of a scattered point: x, y, z and a value");
    }

    Layout layout{.separator = separator};
    Row header;
    std::size_t headerLine = 0;
    bool isCertain = false;
    for (; !isData(cellsOf(lines[layout.firstRow], separator), shape.width, isCertain) ||
           namesCoordinates(cellsOf(lines[layout.firstRow], separator));
         ++layout.firstRow) {
        // A line of units under the names does not replace them.
        const Row names = headerIn(lines[layout.firstRow], separator, shape.width);
        if (namesCoordinates(names) || (!names.empty() && !namesCoordinates(header))) {
            header = names;
            headerLine = layout.firstRow;
            isCertain = namesCoordinates(names) && !isComment(lines[headerLine]);
        }
        if (layout.firstRow + 1 == lines.size()) {
            throw Error("it has a header, but no points under it");
        }
    }
    if (const Row names = namesOnLines(lines.first(layout.firstRow), shape.width); !names.empty()) {
        header = names;
    }
    if (omitsRowNames(header, lines[headerLine], lines[layout.firstRow], shape.width)) {
        header.insert(header.begin(), "");
    }
    layout.names.resize(std::max(shape.width, filledWidth(header)));
    const std::size_t named = filledWidth(header);
    if (separator == blanks && named > 0 && named != shape.width) {
        throw Error(fmt::format("line {} names {} columns, but the rows have {}; put names with spaces in quotes",
                                headerLine + 1, named, shape.width));
    }
    std::ranges::transform(std::span(header).first(named), layout.names.begin(), asUtf8);
    describeColumns(lines.subspan(layout.firstRow), layout);
    // Numbers beyond the names mean that the names may stand over the wrong ones.
    const auto beyond =
        std::find(layout.isNumeric.begin() + static_cast<std::ptrdiff_t>(named), layout.isNumeric.end(), true);
    if (named > 0 && beyond != layout.isNumeric.end()) {
        throw Error(
            fmt::format("line {} names {} columns, but the rows have {}; name them all, and if the numbers "
                        "have decimal commas, separate them by semicolons",
                        headerLine + 1, named, shape.width));
    }
    return layout;
}

}  // namespace isocast::table
