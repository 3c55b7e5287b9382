#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <glm/vec3.hpp>

#include "core/progress.h"

namespace isocast {

struct PointList {
    std::vector<glm::dvec3> points;  ///< One for each row, in order.
    std::vector<std::string> warnings;
};

/// Reads a table of positions, one x, y, z a line, with the names and numbers that a table of scattered points may
/// have. A row without a whole position is an error. Throws LoadError, which names the line, or Cancelled.
[[nodiscard]] PointList readPointList(const std::filesystem::path& file, Progress& progress);

}  // namespace isocast
