#include "io/writers/mesh_writer.h"

#include <array>
#include <bit>
#include <functional>
#include <iterator>

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include "core/parallel.h"
#include "core/text.h"
#include "io/writers/atomic_file.h"

namespace isocast {
namespace {

static_assert(std::endian::native == std::endian::little, "numbers are written as they lie in memory");

template <typename... Values>
void append(std::string& bytes, const Values&... values) {
    (bytes.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
}

struct Output {
    /// Encodes on all cores, and writes in order.
    void writeEach(std::size_t count, const std::function<void(std::string&, std::size_t)>& encode) {
        constexpr std::size_t run = 4096;
        std::array<std::string, 32> runs;
        for (std::size_t first = 0; first < count; first += run * runs.size()) {
            parallelFor(runs.size(), [&](std::size_t part) {
                runs[part].clear();
                for (std::size_t item = first + part * run; item < std::min(first + (part + 1) * run, count); ++item) {
                    encode(runs[part], item);
                }
            });
            for (const std::string& bytes : runs) {
                file.write(bytes);
            }
            progress.advance(std::min(run * runs.size(), count - first));
        }
    }

    AtomicFile file;
    Progress& progress;
};

void writeStl(Output& output, const SurfaceMesh& mesh, const MeshEncoding& encoding) {
    std::string header = fmt::format("{:80.80}", encoding.comment);
    append(header, static_cast<std::uint32_t>(mesh.triangles.size()));
    output.file.write(header);
    output.writeEach(mesh.triangles.size(), [&](std::string& bytes, std::size_t index) {
        const auto corner = [&](int which) { return mesh.vertices[mesh.triangles[index][which]]; };
        const glm::dvec3 normal = glm::normalize(glm::cross(corner(1) - corner(0), corner(2) - corner(0)));
        append(bytes, glm::vec3(normal), glm::vec3(corner(0)), glm::vec3(corner(1)), glm::vec3(corner(2)),
               std::uint16_t{0});
    });
}

void writePly(Output& output, const SurfaceMesh& mesh, const MeshEncoding& encoding) {
    output.file.write(fmt::format(
        "ply\nformat binary_little_endian 1.0\ncomment {0}\n"
        "element vertex {1}\nproperty {2} x\nproperty {2} y\nproperty {2} z\n"
        "property float nx\nproperty float ny\nproperty float nz\n"
        "element face {3}\nproperty list uchar int vertex_indices\nend_header\n",
        encoding.comment, mesh.vertices.size(), encoding.hasDoubles ? "double" : "float", mesh.triangles.size()));
    output.writeEach(mesh.vertices.size(), [&](std::string& bytes, std::size_t index) {
        encoding.hasDoubles ? append(bytes, mesh.vertices[index]) : append(bytes, glm::vec3(mesh.vertices[index]));
        append(bytes, mesh.normals[index]);
    });
    output.writeEach(mesh.triangles.size(), [&](std::string& bytes, std::size_t index) {
        append(bytes, std::uint8_t{3}, mesh.triangles[index]);
    });
}

void writeObj(Output& output, const SurfaceMesh& mesh, const MeshEncoding& encoding) {
    const auto addLine = [](std::string& text, std::string_view keyword, auto vector) {
        fmt::format_to(std::back_inserter(text), "{} {} {} {}\n", keyword, vector.x, vector.y, vector.z);
    };
    output.file.write(fmt::format("# {}\n", encoding.comment));
    output.writeEach(mesh.vertices.size(), [&](std::string& text, std::size_t index) {
        encoding.hasDoubles ? addLine(text, "v", mesh.vertices[index])
                            : addLine(text, "v", glm::vec3(mesh.vertices[index]));
        addLine(text, "vn", mesh.normals[index]);
    });
    output.writeEach(mesh.triangles.size(), [&](std::string& text, std::size_t index) {
        const auto [a, b, c] = mesh.triangles[index];
        fmt::format_to(std::back_inserter(text), "f {0}//{0} {1}//{1} {2}//{2}\n", a + 1, b + 1, c + 1);
    });
}

}  // namespace

std::optional<MeshFormat> meshFormatOf(const std::filesystem::path& file) {
    const std::string extension = toLower(file.extension().string());
    return extension == ".stl"   ? MeshFormat::Stl
           : extension == ".ply" ? MeshFormat::Ply
           : extension == ".obj" ? std::optional(MeshFormat::Obj)
                                 : std::nullopt;
}

void writeMesh(const std::filesystem::path& file, const SurfaceMesh& mesh, const MeshEncoding& encoding,
               Progress& progress) {
    const bool isStl = encoding.format == MeshFormat::Stl;
    progress.begin("Writing " + file.filename().string(), mesh.triangles.size() + (isStl ? 0 : mesh.vertices.size()));
    Output output{AtomicFile(file), progress};
    (isStl ? writeStl : encoding.format == MeshFormat::Ply ? writePly : writeObj)(output, mesh, encoding);
    output.file.commit();
}

}  // namespace isocast
