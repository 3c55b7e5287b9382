#include "io/points/point_table.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <glm/common.hpp>

#include "core/point_set.h"
#include "io/common/text_header.h"
#include "io/points/columns.h"
#include "io/points/rows.h"
#include "io/writers/atomic_file.h"

namespace isocast {
namespace {

using namespace table;

/// From the first number that has one reading. If each has two, as 1,234 has, from the separator's custom.
char findDecimalMark(RowReader rows, char separator) {
    const char customary = separator == ';' ? ',' : '.';
    std::string doubt;
    while (rows.next()) {
        for (int role = 0; role < 4; ++role) {
            const std::string_view cell = rows.cell(role);
            const Readings readings(cell);
            if (const std::optional<char> mark = readings.onlyMark()) {
                return *mark;
            }
            if (doubt.empty() && readings.differ() && cell.find(customary) == std::string_view::npos) {
                doubt = fmt::format(
                    "line {} has {}, which may be {} or {}; save the numbers with {} and no marks between thousands",
                    rows.lineNumber(), quote(cell), *readings.withPoint, *readings.withComma,
                    customary == ',' ? "decimal commas" : "decimal points");
            }
        }
    }
    if (!doubt.empty()) {
        throw Error(doubt);
    }
    return customary;
}

/// Nothing if it is missing.
std::optional<double> numberOf(const RowReader& rows, int role, char decimalMark) {
    // Far beyond any measurement, and low enough for squares to stay finite.
    constexpr double largest = 1e100;
    const std::string_view cell = rows.cell(role);
    const std::optional<double> number = numberIn(cell, decimalMark);
    if (number ? std::abs(*number) <= largest : isMissing(cell)) {
        return number;
    }
    rows.refuse(role, number           ? "is too large"
                      : isNumber(cell) ? "has another decimal mark than the lines before it"
                                       : notANumber);
}

PointSet readPoints(std::span<const std::string> lines, const Layout& layout, const Columns& columns,
                    std::vector<std::string>& warnings, Progress& progress) {
    const char mark =
        findDecimalMark({lines, layout, columns, "Finding the decimal mark", progress}, *layout.separator);
    PointSet set{.columnNames = columnTitles(layout)};
    std::ranges::copy(columns, set.chosenColumns.begin());
    std::vector<std::size_t> incomplete;
    RowReader rows(lines, layout, columns, "Reading the points", progress);
    while (rows.next()) {
        if (rows.hasExtraCells() || rows.mayBeShifted()) {
            throw Error(fmt::format("line {} has {} cells, where the others have {}", rows.lineNumber(), rows.width(),
                                    layout.names.size()));
        }
        const std::array numbers{numberOf(rows, 0, mark), numberOf(rows, 1, mark), numberOf(rows, 2, mark),
                                 numberOf(rows, 3, mark)};
        if (!std::ranges::all_of(numbers, [](const std::optional<double>& number) { return number.has_value(); })) {
            incomplete.push_back(rows.lineNumber());
            continue;
        }
        const glm::dvec3 position(*numbers[0], *numbers[1], *numbers[2]);
        set.low = set.points.empty() ? position : glm::min(set.low, position);
        set.high = set.points.empty() ? position : glm::max(set.high, position);
        set.points.push_back({position, *numbers[3]});
    }
    if (set.points.empty()) {
        throw Error("none of its rows has all of x, y, z and the value");
    }
    if (!incomplete.empty()) {
        warnings.push_back(fmt::format("Rows with a missing value are left out: {} of {}, the first on line {}.",
                                       incomplete.size(), incomplete.size() + set.points.size(), incomplete.front()));
    }
    rows.warnOfDoubtfulRows(warnings);
    return set;
}

}  // namespace

ColumnChoiceNeeded::ColumnChoiceNeeded(const std::filesystem::path& file, std::vector<std::string> titles)
    : LoadError(file, fmt::format("it is not clear which columns are x, y, z and the value; choose them with "
                                  "--columns X,Y,Z,VALUE, by name or by number from 1, among: {}",
                                  fmt::join(titles, ", "))),
      titles_(std::move(titles)) {}

Contents readPointTable(const Input& input, Progress& progress) {
    const std::vector<std::string> lines = readRecords(input.source, progress);
    const Layout layout = findTableLayout(lines);
    std::vector<std::string> warnings;
    const std::optional<Columns> columns =
        input.points.columns.empty() ? findTableColumns(layout, warnings) : columnsNamed(layout, input.points.columns);
    if (!columns) {
        throw ColumnChoiceNeeded(input.source, columnTitles(layout));
    }
    PointSet points = readPoints(lines, layout, *columns, warnings, progress);
    return {.data = std::move(points), .info = {.files = {input.source}}, .warnings = std::move(warnings)};
}

void writePointTable(const std::filesystem::path& file, const PointSet& set) {
    std::string text = "x,y,z,value\n";
    for (const auto& [position, value] : set.points) {
        text += fmt::format("{},{},{},{}\n", position.x, position.y, position.z, value);
    }
    writeTextFile(file, text);
}

}  // namespace isocast
