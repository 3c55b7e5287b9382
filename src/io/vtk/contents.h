#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "core/progress.h"
#include "core/sample_type.h"
#include "io/common/text_header.h"

namespace isocast::vtk {

/// Numbers on the points or the cells of the grid.
struct Array {
    std::string name;
    SampleType type = SampleType::UInt8;
    int components = 1;
    std::uint64_t tuples = 0;
    std::uint64_t offset = 0;  ///< Of its first value in the file.
    bool isOnCells = false;
    bool isScalars = false;  ///< SCALARS or COLOR_SCALARS: what the file means to be shown.
    bool isColour = false;
};

struct Contents {
    bool isBinary = false;
    HeaderFields geometry;      ///< DIMENSIONS or EXTENT, SPACING, ORIGIN and DIRECTION.
    std::vector<Array> arrays;  ///< In the file's order.
};

[[nodiscard]] bool hasMagic(std::string_view start);

/// Walks the whole file, and checks that every array is complete. Throws Error or Cancelled.
[[nodiscard]] Contents readContents(const std::filesystem::path& file, Progress& progress);

}  // namespace isocast::vtk
