#include "raycast/gl/glsl/shader_sources.h"

#include <set>

#include <fmt/core.h>

#include "core/embedded.h"
#include "core/text.h"
#include "raycast/gl/glsl/global_names.h"
#include "raycast/gl/glsl/unroll.h"
#include "raycast/gl/page_layout.h"

namespace isocast {

const EmbeddedFiles& shaderFiles();

namespace gl {
namespace {

/// Each file is included once.
std::string resolveIncludes(std::string_view source, std::set<std::string_view>& included) {
    std::string resolved;
    for (const std::string_view line : words(source, "\n")) {
        if (!line.starts_with("#include")) {
            resolved.append(line).append("\n");
        } else if (const std::string_view file = words(line, "\"").at(1); included.insert(file).second) {
            resolved += resolveIncludes(shaderFiles().at(file), included);
        }
    }
    return resolved;
}

std::string expand(std::string_view source) {
    std::set<std::string_view> included;
    return unrollLoops(resolveIncludes(source, included));
}

std::string kernelSource(const Kernel& kernel, const LatticeLayout& lattice) {
    const int perPoint = lattice.texelsPerPoint();
    return fmt::format(
        "const int degree = {};\n"
        "const int planeCount = {};\n"
        "const int texelsPerPage = {};\n"
        "const ivec3 strides = ivec3({}, {}, {});\n"
        "#include \"kernel.glsl\"\n"
        "{}",
        kernel.degree, planeCount(kernel.partition), lattice.texels(), perPoint, perPoint * lattice.points.x,
        perPoint * lattice.points.x * lattice.points.y, kernel.glsl());
}

constexpr std::string_view version = "#version 410 core\n";

}  // namespace

std::string assembleShader(std::string_view file) {
    return std::string(version) + expand(shaderFiles().at(file));
}

std::string assembleShader(const Variant& variant, const PageLayout& layout) {
    const PreparedField& prepared = layout.prepared();
    const Kernel& kernel = prepared.field->kernel();
    const std::string lent =
        layout.lendsNormals()
            ? prefixGlobalNames(expand(kernelSource(prepared.normals->kernel(), layout.lentLattice())), "lent_")
            : "";
    const std::string own = fmt::format(
        "#define DEGREE {}\n"
        "#define PLANE_COUNT {}\n"
        "#define HAS_BANDS {:d}\n"
        "#define LENDS_NORMALS {:d}\n"
        "const int unitShift = {};\n"
        "const int cellsPerPage = {};\n"
        "const int boundaryCount = {};\n"
        "{}\n"
        "#include \"{}\"\n"
        "#include \"{}\"\n",
        kernel.degree, planeCount(kernel.partition), variant.hasBands, layout.lendsNormals(),
        prepared.octree.unitShift(), layout.cellsPerPage(), variant.hasBands ? 2 : 1,
        kernelSource(kernel, layout.lattice()), variant.tracesSpheres ? "sphere_tracing.glsl" : "roots.glsl",
        variant.file);
    return std::string(version) + lent + expand(own);
}

}  // namespace gl
}  // namespace isocast
