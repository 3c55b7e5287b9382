#include "io/mesh/polygons.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <string>
#include <utility>

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include "core/error.h"
#include "core/triangle_mesh.h"
#include "io/common/checks.h"
#include "io/common/text_header.h"
#include "io/mesh/assimp_import.h"

namespace isocast {
namespace {

using Face = std::span<const std::uint32_t>;

void checkCorners(const Polygons& polygons) {
    // Products of a few lengths have to stay finite.
    constexpr double furthest = 1e60;
    for (const std::uint32_t corner : polygons.corners) {
        if (corner >= polygons.vertices.size()) {
            throw Error(
                damaged(fmt::format("a face names a vertex past the {} that it has", polygons.vertices.size())));
        }
        if (!(glm::length(polygons.vertices[corner]) < furthest)) {
            throw Error(damaged(fmt::format("its vertex {}, counted from 1, is not a finite position", corner + 1)));
        }
    }
}

/// Whether no triangle of the fan from the first corner folds back over the others.
bool fansOut(Face face, std::span<const glm::dvec3> vertices) {
    const auto areaOf = [&](std::size_t i) {
        return glm::cross(vertices[face[i - 1]] - vertices[face[0]], vertices[face[i]] - vertices[face[0]]);
    };
    glm::dvec3 whole(0);
    for (std::size_t i = 2; i < face.size(); ++i) {
        whole += areaOf(i);
    }
    for (std::size_t i = 2; i < face.size(); ++i) {
        if (glm::dot(areaOf(i), whole) < 0) {
            return false;
        }
    }
    return true;
}

/// Assimp clips the ears. It works in single precision, so it gets each face at the origin and at unit size, and
/// only its choice of corners is kept.
void addConcave(std::span<const Face> faces, TriangleMesh& mesh) {
    std::string obj;
    std::vector<std::uint32_t> corners;
    for (const Face face : faces) {
        const glm::dvec3 first = mesh.vertices[face[0]];
        double size = 0;
        for (const std::uint32_t corner : face) {
            size = std::max(size, glm::distance(mesh.vertices[corner], first));
        }
        std::string statement = "f";
        for (const std::uint32_t corner : face) {
            const glm::dvec3 local = (mesh.vertices[corner] - first) / size;
            fmt::format_to(std::back_inserter(obj), "v {:.9f} {:.9f} {:.9f}\n", local.x, local.y, local.z);
            corners.push_back(corner);
            statement += fmt::format(" {}", corners.size());
        }
        obj += statement + "\n";
    }
    for (const Triangle& triangle : importWithAssimp(obj, "obj").triangles) {
        mesh.triangles.push_back({corners.at(triangle[0]), corners.at(triangle[1]), corners.at(triangle[2])});
    }
}

/// 3D Slicer marks a patient's coordinates, which are in millimetres, in the title or first comment.
void readSpaceMark(const std::filesystem::path& file, Contents& contents) {
    const std::string start = firstAscii(file, 1024);
    const bool isRas = start.find("SPACE=RAS") != std::string::npos;
    if (isRas || start.find("SPACE=LPS") != std::string::npos) {
        contents.units.length = "mm";
    }
    if (isRas) {
        contents.warnings.emplace_back(
            "The mesh is marked SPACE=RAS and keeps those coordinates, so its x and y run against those of a scan, "
            "which are LPS.");
    }
}

}  // namespace

Contents meshContents(Polygons polygons, const std::filesystem::path& file, Progress& progress) {
    progress.begin("Cutting faces into triangles", polygons.ends.size());
    checkCorners(polygons);
    TriangleMesh mesh{.vertices = std::move(polygons.vertices)};
    std::vector<Face> concave;
    for (std::size_t index = 0; index < polygons.ends.size(); ++index) {
        progress.advance();
        const Face face = polygons.face(index);
        if (face.size() > 3 && !fansOut(face, mesh.vertices)) {
            concave.push_back(face);
            continue;
        }
        for (std::size_t i = 2; i < face.size(); ++i) {
            mesh.triangles.push_back({face[0], face[i - 1], face[i]});
        }
    }
    // In batches, since Assimp cannot be cancelled.
    constexpr std::size_t batchFaces = 4096;
    progress.begin("Cutting concave faces", concave.size());
    for (std::size_t first = 0; first < concave.size(); first += batchFaces) {
        const std::size_t count = std::min(batchFaces, concave.size() - first);
        addConcave(std::span(concave).subspan(first, count), mesh);
        progress.advance(count);
    }
    if (mesh.triangles.empty()) {
        throw Error(fmt::format("it has {} vertices and no faces, so there is no surface to take distances to",
                                mesh.vertices.size()));
    }
    Contents contents{.data = std::move(mesh), .info = {.files = {file}, .isovalue = 0}};
    readSpaceMark(file, contents);
    return contents;
}

}  // namespace isocast
