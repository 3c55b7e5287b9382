#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/progress.h"
#include "io/points/cells.h"
#include "io/points/columns.h"
#include "io/points/layout.h"

namespace isocast::table {

/// The lines of a table. Those of a quoted cell with line breaks are joined, and leave empty ones so that the rest keep
/// their numbers. Throws LoadError or Cancelled.
[[nodiscard]] std::vector<std::string> readRecords(const std::filesystem::path& file, Progress& progress);

/// For RowReader::refuse.
inline constexpr const char* notANumber = "is not a number; correct it, or start the line with # to leave it out";

/// Walks the rows of data, past comments, empty rows and repeated headers. Its arguments must outlive it.
class RowReader {
public:
    /// The walk is a stage of `progress`.
    RowReader(std::span<const std::string> lines, const Layout& layout, const Columns& columns, std::string stage,
              Progress& progress);

    /// False at the end. Throws Error at a header that has the columns in another order, or Cancelled.
    [[nodiscard]] bool next();

    /// Counted from 1.
    [[nodiscard]] std::size_t lineNumber() const { return next_; }
    [[nodiscard]] char separator() const { return separator_; }
    [[nodiscard]] std::size_t width() const { return row_.size(); }
    /// Of x, y, z or the value. Empty if the row ends before it.
    [[nodiscard]] std::string_view cell(int role) const;

    /// A cell too many shifts those after it.
    [[nodiscard]] bool hasExtraCells() const { return filledWidth(row_) > layout_.names.size(); }
    /// So does one too few, where blanks alone part them.
    [[nodiscard]] bool mayBeShifted() const;

    /// Throws the Error for a cell, "which " + `fault`.
    [[noreturn]] void refuse(int role, std::string_view fault) const;
    /// Of the comments so far that could as well be rows whose first cell is a name, such as "#12", and of a row that
    /// is named as a spreadsheet's total is.
    void warnOfDoubtfulRows(std::vector<std::string>& warnings) const;

private:
    [[nodiscard]] bool couldBeRow() const;
    void checkRepeatedHeader() const;

    std::span<const std::string> lines_;
    const Layout& layout_;
    const Columns& columns_;
    Progress& progress_;
    std::size_t next_ = 0;
    char separator_ = blanks;
    Row row_;
    std::vector<std::size_t> doubtfulComments_;
    std::optional<std::size_t> summaryLine_;
};

}  // namespace isocast::table
