#include "io/points/point_list.h"

#include <optional>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/error.h"
#include "io/common/text_header.h"
#include "io/points/rows.h"

namespace isocast {
namespace {

using namespace table;

/// The mark of the numbers that have one reading, unless none or both occur.
std::optional<char> findDecimalMark(RowReader rows) {
    std::set<char> marks;
    while (marks.size() < 2 && rows.next()) {
        for (int axis = 0; axis < 3; ++axis) {
            if (const std::optional<char> mark = Readings(rows.cell(axis)).onlyMark()) {
                marks.insert(*mark);
            }
        }
    }
    return marks.size() == 1 ? std::optional(*marks.begin()) : std::nullopt;
}

/// A number with two readings takes the list's decimal mark, or else its own. `doubt` tells of the first that could
/// surprise.
double coordinateOf(const RowReader& rows, int axis, std::optional<char> listsMark, std::string& doubt) {
    const std::string_view cell = rows.cell(axis);
    const Readings readings(cell);
    if (!readings.withPoint && !readings.withComma) {
        rows.refuse(axis, notANumber);
    }
    if (!readings.differ()) {
        return readings.withPoint ? *readings.withPoint : *readings.withComma;
    }
    const char ownMark = cell.find(',') == std::string_view::npos ? '.' : ',';
    const char mark = listsMark.value_or(ownMark);
    const double number = mark == '.' ? *readings.withPoint : *readings.withComma;
    const char customary = rows.separator() == ';' ? ',' : '.';
    if (doubt.empty() && ownMark != listsMark.value_or(customary)) {
        doubt = fmt::format("Line {} has {}, which is read as {} and not as {}.", rows.lineNumber(), quote(cell),
                            number, mark == '.' ? *readings.withComma : *readings.withPoint);
    }
    return number;
}

PointList readPositions(std::span<const std::string> lines, Progress& progress) {
    PointList list;
    const Layout layout = findListLayout(lines);
    const std::optional<Columns> columns = findListColumns(layout, list.warnings);
    if (!columns) {
        throw Error(
            fmt::format("it is not clear which columns are x, y and z; name them so in its header, which has: {}",
                        fmt::join(columnTitles(layout), ", ")));
    }
    const std::optional<char> mark = findDecimalMark({lines, layout, *columns, "Finding the decimal mark", progress});
    std::string doubtfulNumber;
    std::string shortRow;
    RowReader rows(lines, layout, *columns, "Reading the points", progress);
    while (rows.next()) {
        if (rows.hasExtraCells()) {
            throw Error(fmt::format(
                "line {} is not three numbers x,y,z; a table with further columns needs a header that names them all",
                rows.lineNumber()));
        }
        if (rows.mayBeShifted() && shortRow.empty()) {
            shortRow = fmt::format("Line {} has {} cells under {} names, and is taken to lack the last.",
                                   rows.lineNumber(), rows.width(), layout.names.size());
        }
        glm::dvec3& point = list.points.emplace_back();
        for (int axis = 0; axis < 3; ++axis) {
            point[axis] = coordinateOf(rows, axis, mark, doubtfulNumber);
        }
    }
    list.warnings.insert(list.warnings.end(), {doubtfulNumber, shortRow});
    std::erase(list.warnings, "");
    rows.warnOfDoubtfulRows(list.warnings);
    return list;
}

}  // namespace

PointList readPointList(const std::filesystem::path& file, Progress& progress) {
    const std::vector<std::string> lines = readRecords(file, progress);
    try {
        return readPositions(lines, progress);
    } catch (const Error& error) {
        throw LoadError(file, error.what());
    }
}

}  // namespace isocast
