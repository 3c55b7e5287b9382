#include "geometry/mesh_export.h"

#include <fmt/format.h>

#include "core/error.h"
#include "io/writers/mesh_writer.h"

namespace isocast {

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
    const SurfaceMesh mesh = extractIsosurface(*field, request, progress);
    if (mesh.triangles.empty()) {
        const Statistics& range = dataset.volume->statistics();
        throw WriteError(file,
                         fmt::format("nothing {}lies {} the isovalue {:g}; the samples run from {:g} to {:g}",
                                     request.region == Region() ? "" : "that the cuts keep ",
                                     request.isSolidBelow ? "below" : "above", request.isovalue, range.min, range.max));
    }
    // 3D Slicer looks for "SPACE=".
    const std::string comment = fmt::format("Isocast{}, {} at {}", dataset.units.isAnatomical ? " SPACE=LPS" : "",
                                            kernel.name(), request.isovalue);
    writeMesh(file, mesh, {*format, !request.isForFloat32, comment}, progress);
    return warnings;
}

}  // namespace isocast
