#include "geometry/mesh_export.h"

#include <fmt/format.h>

#include "core/error.h"
#include "io/writers/mesh_writer.h"

namespace isocast {
namespace {

std::string whyEmpty(const MeshRequest& request, const Statistics& range) {
    return fmt::format("nothing {}lies {} the isovalue {:g}; the samples run from {:g} to {:g}",
                       request.region == Region() ? "" : "that the cuts keep ",
                       request.isSolidBelow ? "below" : "above", request.isovalue, range.min, range.max);
}

}  // namespace

std::vector<std::string> exportMesh(const std::filesystem::path& file, const Dataset& dataset,
                                    const KernelChoice& kernel, MeshRequest request, Progress& progress) {
    constexpr double harmlessGap = 0.002;
    constexpr double ruinousGap = 0.05;
    const std::optional<MeshFormat> format = meshFormatOf(file);
    if (!format) {
        throw WriteError(file, "a mesh's name has to end in .stl, .ply or .obj");
    }
    const double gap = float32Gap(*dataset.volume, request.refinement);
    const bool isStl = format == MeshFormat::Stl;
    if (isStl && gap > ruinousGap) {
        throw WriteError(file, "STL's 32-bit numbers are too coarse this far from the origin; choose .ply or .obj");
    }
    request.isForFloat32 = isStl || gap <= harmlessGap;

    std::vector<std::string> warnings;
    if (isStl && gap > harmlessGap) {
        warnings.push_back(
            fmt::format("STL's 32-bit numbers move vertices by up to {:.2g} voxel here; PLY and OBJ do not.",
                        gap / request.refinement));
    } else if (gap > ruinousGap) {
        warnings.emplace_back(
            "The coordinates are written in double precision, which a program needs to read them this far from the "
            "origin.");
    }
    const auto field = reconstruct(dataset, kernel, progress);
    if (field->hasMissingSamples()) {
        warnings.emplace_back("Where data is missing, the mesh is closed along the last cells that have it.");
    }
    // 3D Slicer looks for "SPACE=".
    const std::string comment = fmt::format("Isocast{}, {} at {}", dataset.units.isAnatomical ? " SPACE=LPS" : "",
                                            kernel.name(), request.isovalue);
    if (isStl) {
        const std::vector<TriangleMesh> parts = extractTriangles(*field, request, progress);
        if (parts.empty()) {
            throw WriteError(file, whyEmpty(request, dataset.volume->statistics()));
        }
        writeStl(file, parts, comment, progress);
    } else {
        const SurfaceMesh mesh = extractIsosurface(*field, request, progress);
        if (mesh.triangles.empty()) {
            throw WriteError(file, whyEmpty(request, dataset.volume->statistics()));
        }
        (format == MeshFormat::Ply ? writePly : writeObj)(file, mesh, {!request.isForFloat32, comment}, progress);
    }
    return warnings;
}

}  // namespace isocast
