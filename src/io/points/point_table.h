#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/error.h"
#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

namespace isocast {

/// The table does not tell which of its columns are x, y, z and the value, and `PointOptions::columns` has to.
class ColumnChoiceNeeded : public LoadError {
public:
    ColumnChoiceNeeded(const std::filesystem::path& file, std::vector<std::string> titles);

    [[nodiscard]] const std::vector<std::string>& titles() const { return titles_; }

private:
    std::vector<std::string> titles_;
};

/// Reads a table of scattered points, as editors and spreadsheets save it.
[[nodiscard]] Contents readPointTable(const Input& input, Progress& progress);

/// Writes x,y,z,value a line, with all their digits. Throws WriteError.
void writePointTable(const std::filesystem::path& file, const PointSet& set);

}  // namespace isocast
