#include "io/points/rows.h"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "core/error.h"
#include "core/text.h"
#include "io/common/encodings.h"
#include "io/common/text_file.h"
#include "io/common/text_header.h"
#include "io/points/column_names.h"

namespace isocast::table {
namespace {

bool hasOddQuotes(const std::string& line) {
    return line.find('"') != std::string::npos && std::ranges::count(line, '"') % 2 == 1;
}

/// A quotation mark that stands for inches does not open a quoted cell.
bool opensQuotedCell(const std::string& line) {
    if (!hasOddQuotes(line) || isComment(line)) {
        return false;
    }
    const std::size_t open = line.rfind('"');
    return open == 0 || std::string_view(",;\t|").find(line[open - 1]) != std::string_view::npos;
}

bool hasPosition(std::string line) {
    std::erase(line, '"');
    Row row;
    splitRow(line, separatorOf(line), row);
    return numbersIn(row) >= 3;
}

bool namesSummary(std::string_view cell) {
    constexpr std::array<std::string_view, 6> names{"total", "totals", "grand total", "sum", "mean", "average"};
    return std::ranges::count(names, toLower(cell)) > 0;
}

}  // namespace

std::vector<std::string> readRecords(const std::filesystem::path& file, Progress& progress) {
    constexpr std::size_t longestCell = 20;
    std::vector<std::string> lines = readTextLines(file, progress);
    progress.begin("Joining quoted lines", lines.size());
    for (auto first = lines.begin(); first != lines.end(); ++first, progress.advance()) {
        if (!opensQuotedCell(*first)) {
            continue;
        }
        const auto limit = first + std::min<std::ptrdiff_t>(longestCell + 1, lines.end() - first);
        const auto last = std::find_if(first + 1, limit, hasOddQuotes);
        // Stray quotes must not make one row of two.
        if (last != limit && std::count_if(first, last + 1, hasPosition) < 2) {
            std::for_each(first + 1, last + 1,
                          [&](std::string& line) { first->append(" ").append(std::exchange(line, {})); });
        }
    }
    return lines;
}

RowReader::RowReader(std::span<const std::string> lines, const Layout& layout, const Columns& columns,
                     std::string stage, Progress& progress)
    : lines_(lines), layout_(layout), columns_(columns), progress_(progress) {
    progress.begin(std::move(stage), lines.size());
}

bool RowReader::next() {
    while (next_ < lines_.size()) {
        const std::string& line = lines_[next_++];
        progress_.advance();
        separator_ = layout_.separator ? *layout_.separator : separatorOf(line);
        splitRow(line, separator_, row_);
        if (isComment(line)) {
            if (couldBeRow()) {
                doubtfulComments_.push_back(lineNumber());
            }
        } else if (next_ > layout_.firstRow && filledWidth(row_) > 0) {
            if (isNumber(cell(0)) || !namesCoordinates(row_)) {
                if (!summaryLine_ && namesSummary(row_.front())) {
                    summaryLine_ = lineNumber();
                }
                return true;
            }
            checkRepeatedHeader();
        }
    }
    return false;
}

std::string_view RowReader::cell(int role) const {
    return columns_.at(role) < std::ssize(row_) ? row_[columns_.at(role)] : "";
}

bool RowReader::mayBeShifted() const {
    return separator_ == blanks && row_.size() < layout_.names.size() && layout_.names.size() > columns_.size();
}

void RowReader::refuse(int role, std::string_view fault) const {
    throw Error(fmt::format("line {} has {} in column {}, which {}", lineNumber(),
                            cell(role).empty() ? "nothing" : quote(asUtf8(cell(role))), columns_.at(role) + 1, fault));
}

void RowReader::warnOfDoubtfulRows(std::vector<std::string>& warnings) const {
    if (summaryLine_) {
        warnings.push_back(fmt::format(
            "Line {} is named as a total or a mean is, but is read as a point. Start it with # to leave it out.",
            *summaryLine_));
    }
    if (!doubtfulComments_.empty()) {
        warnings.push_back(
            fmt::format("Rows that start as comments do are left out: {}, the first on line {}. Put their first cell "
                        "in quotes to keep them.",
                        doubtfulComments_.size(), doubtfulComments_.front()));
    }
}

bool RowReader::couldBeRow() const {
    return std::ranges::count(columns_, 0) == 0 && row_.size() == layout_.names.size() &&
           std::ranges::all_of(columns_, [this](int column) { return isNumber(row_[column]); });
}

void RowReader::checkRepeatedHeader() const {
    // Blanks also separate a name from its unit.
    Row names = row_;
    std::erase_if(names, [this](std::string_view name) { return separator_ == blanks && bareName(name).empty(); });
    // R's header has no title for the names of the rows.
    if (names.size() + 1 == layout_.names.size() && layout_.names.front().empty()) {
        names.insert(names.begin(), "");
    }
    names.resize(layout_.names.size());
    for (std::size_t role = 0; role < columns_.size(); ++role) {
        const std::string name = asUtf8(names[columns_[role]]);
        const std::string& first = layout_.names[columns_[role]];
        const bool isUnnamedValue = first.empty() && role == 3;
        if (bareName(name) != bareName(first) && !isUnnamedValue && fitOf(name, role, {}) < NameFit::Synonym) {
            throw Error(
                fmt::format("line {} is a header with other columns than the rows before it; give all rows one order",
                            lineNumber()));
        }
    }
}

}  // namespace isocast::table
