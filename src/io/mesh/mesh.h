#pragma once

#include <filesystem>

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

// Files of triangles and polygons. Format gives the contract of these functions.

namespace isocast {

[[nodiscard]] bool isPly(const std::filesystem::path& source);
[[nodiscard]] bool isStl(const std::filesystem::path& source);

[[nodiscard]] Contents readObj(const Input& input, Progress& progress);
[[nodiscard]] Contents readPly(const Input& input, Progress& progress);
[[nodiscard]] Contents readStl(const Input& input, Progress& progress);

}  // namespace isocast
