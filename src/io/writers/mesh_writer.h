#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/progress.h"
#include "core/triangle_mesh.h"

namespace isocast {

enum class MeshFormat { Stl, Ply, Obj };

/// By the extension, in either case.
[[nodiscard]] std::optional<MeshFormat> meshFormatOf(const std::filesystem::path& file);

struct MeshEncoding {
    bool hasDoubles = false;  ///< For positions.
    std::string comment;      ///< One line of ASCII.
};

// Each replaces the file whole or not at all, and throws WriteError or Cancelled.

/// Keeps 80 characters of the comment.
void writeStl(const std::filesystem::path& file, std::span<const TriangleMesh> parts, std::string_view comment,
              Progress& progress);
void writePly(const std::filesystem::path& file, const SurfaceMesh& mesh, const MeshEncoding& encoding,
              Progress& progress);
void writeObj(const std::filesystem::path& file, const SurfaceMesh& mesh, const MeshEncoding& encoding,
              Progress& progress);

}  // namespace isocast
