#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/dataset.h"
#include "geometry/isosurface/isosurface.h"

namespace isocast {

/// Writes a kernel's isosurface in the format that the file's name gives, with the precision that its coordinates need.
/// Returns warnings. Throws Error, or Cancelled.
[[nodiscard]] std::vector<std::string> exportMesh(const std::filesystem::path& file, const Dataset& dataset,
                                                  const KernelChoice& kernel, MeshRequest request, Progress& progress);

}  // namespace isocast
