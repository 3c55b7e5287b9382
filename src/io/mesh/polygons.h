#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

#include <glm/vec3.hpp>

#include "core/progress.h"
#include "io/contents.h"

namespace isocast {

/// Faces as a file lists them, not yet checked.
struct Polygons {
    std::vector<glm::dvec3> vertices;
    std::vector<std::uint32_t> corners;  ///< Indices of vertices, face after face.
    std::vector<std::size_t> ends;       ///< Where each face's corners end.

    void endFace() { ends.push_back(corners.size()); }
    [[nodiscard]] std::span<const std::uint32_t> face(std::size_t index) const {
        const std::size_t start = index == 0 ? 0 : ends[index - 1];
        return std::span(corners).subspan(start, ends[index] - start);
    }
};

/// Cuts the faces of `file` into triangles. Throws Error if there are none, or if one lacks a finite vertex.
[[nodiscard]] Contents meshContents(Polygons polygons, const std::filesystem::path& file, Progress& progress);

}  // namespace isocast
