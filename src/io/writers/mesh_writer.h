#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "core/progress.h"
#include "core/triangle_mesh.h"

namespace isocast {

enum class MeshFormat { Stl, Ply, Obj };

/// By the extension, in either case.
[[nodiscard]] std::optional<MeshFormat> meshFormatOf(const std::filesystem::path& file);

struct MeshEncoding {
    MeshFormat format = MeshFormat::Ply;
    bool hasDoubles = false;  ///< For positions. STL has none.
    std::string comment;      ///< One line of ASCII, of which STL keeps 80 characters.
};

/// Replaces the file whole or not at all. Throws WriteError, or Cancelled.
void writeMesh(const std::filesystem::path& file, const SurfaceMesh& mesh, const MeshEncoding& encoding,
               Progress& progress);

}  // namespace isocast
