#include "io/writers/mesh_writer.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <functional>
#include <iterator>
#include <utility>

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include "core/parallel.h"
#include "core/text.h"
#include "io/writers/atomic_file.h"

namespace isocast {
namespace {

static_assert(std::endian::native == std::endian::little, "numbers are written as they lie in memory");

constexpr std::size_t elementsPerRun = 4096;

template <typename... Values>
void append(std::string& bytes, const Values&... values) {
    std::array<char, (sizeof(Values) + ...)> record;  // NOLINT(*-member-init): the values fill it.
    char* next = record.data();
    ((std::memcpy(next, &values, sizeof values), next += sizeof values), ...);
    bytes.append(record.data(), record.size());
}

class MeshOutput {
public:
    /// `items` counts those of all calls to writeEach.
    MeshOutput(const std::filesystem::path& file, std::size_t items, Progress& progress)
        : file_(file), progress_(progress) {
        progress.begin("Writing " + file.filename().string(), items);
    }

    void write(std::string_view bytes) { file_.write(bytes); }
    void commit() { file_.commit(); }

    /// Writes items in order. While one core writes a batch, the others encode the next, `run` items at a time.
    void writeEach(std::size_t count, std::size_t run, const std::function<void(std::string&, std::size_t)>& encode) {
        Batch encoding;
        Batch encoded;
        for (std::size_t first = 0; first < count; first += run * encoding.size()) {
            parallelFor(1 + encoding.size(), [&](std::size_t task) {
                if (task == 0) {
                    write(encoded);
                    return;
                }
                std::string& bytes = encoding[task - 1];
                bytes.clear();
                for (std::size_t item = first + (task - 1) * run; item < std::min(first + task * run, count); ++item) {
                    encode(bytes, item);
                }
            });
            std::swap(encoding, encoded);
            progress_.advance(std::min(run * encoding.size(), count - first));
        }
        write(encoded);
    }

private:
    using Batch = std::array<std::string, 32>;

    void write(const Batch& batch) {
        for (const std::string& bytes : batch) {
            file_.write(bytes);
        }
    }

    AtomicFile file_;
    Progress& progress_;
};

}  // namespace

std::optional<MeshFormat> meshFormatOf(const std::filesystem::path& file) {
    const std::string extension = toLower(file.extension().string());
    return extension == ".stl"   ? MeshFormat::Stl
           : extension == ".ply" ? MeshFormat::Ply
           : extension == ".obj" ? std::optional(MeshFormat::Obj)
                                 : std::nullopt;
}

void writeStl(const std::filesystem::path& file, std::span<const TriangleMesh> parts, std::string_view comment,
              Progress& progress) {
    std::size_t triangles = 0;
    for (const TriangleMesh& part : parts) {
        triangles += part.triangles.size();
    }
    std::string header = fmt::format("{:80.80}", comment);
    append(header, static_cast<std::uint32_t>(triangles));
    MeshOutput output(file, parts.size(), progress);
    output.write(header);
    const std::size_t partsPerRun = 1 + elementsPerRun * parts.size() / (triangles + 1);
    output.writeEach(parts.size(), partsPerRun, [&](std::string& bytes, std::size_t index) {
        const auto& [vertices, corners] = parts[index];
        for (const auto& [a, b, c] : corners) {
            const glm::dvec3 normal = glm::normalize(glm::cross(vertices[b] - vertices[a], vertices[c] - vertices[a]));
            append(bytes, glm::vec3(normal), glm::vec3(vertices[a]), glm::vec3(vertices[b]), glm::vec3(vertices[c]),
                   std::uint16_t{0});
        }
    });
    output.commit();
}

void writePly(const std::filesystem::path& file, const SurfaceMesh& mesh, const MeshEncoding& encoding,
              Progress& progress) {
    MeshOutput output(file, mesh.vertices.size() + mesh.triangles.size(), progress);
    output.write(fmt::format(
        "ply\nformat binary_little_endian 1.0\ncomment {0}\n"
        "element vertex {1}\nproperty {2} x\nproperty {2} y\nproperty {2} z\n"
        "property float nx\nproperty float ny\nproperty float nz\n"
        "element face {3}\nproperty list uchar int vertex_indices\nend_header\n",
        encoding.comment, mesh.vertices.size(), encoding.hasDoubles ? "double" : "float", mesh.triangles.size()));
    output.writeEach(mesh.vertices.size(), elementsPerRun, [&](std::string& bytes, std::size_t index) {
        encoding.hasDoubles ? append(bytes, mesh.vertices[index]) : append(bytes, glm::vec3(mesh.vertices[index]));
        append(bytes, mesh.normals[index]);
    });
    output.writeEach(mesh.triangles.size(), elementsPerRun, [&](std::string& bytes, std::size_t index) {
        append(bytes, std::uint8_t{3}, mesh.triangles[index]);
    });
    output.commit();
}

void writeObj(const std::filesystem::path& file, const SurfaceMesh& mesh, const MeshEncoding& encoding,
              Progress& progress) {
    MeshOutput output(file, mesh.vertices.size() + mesh.triangles.size(), progress);
    const auto addLine = [](std::string& text, std::string_view keyword, auto vector) {
        fmt::format_to(std::back_inserter(text), "{} {} {} {}\n", keyword, vector.x, vector.y, vector.z);
    };
    output.write(fmt::format("# {}\n", encoding.comment));
    output.writeEach(mesh.vertices.size(), elementsPerRun, [&](std::string& text, std::size_t index) {
        encoding.hasDoubles ? addLine(text, "v", mesh.vertices[index])
                            : addLine(text, "v", glm::vec3(mesh.vertices[index]));
        addLine(text, "vn", mesh.normals[index]);
    });
    output.writeEach(mesh.triangles.size(), elementsPerRun, [&](std::string& text, std::size_t index) {
        const auto [a, b, c] = mesh.triangles[index];
        fmt::format_to(std::back_inserter(text), "f {0}//{0} {1}//{1} {2}//{2}\n", a + 1, b + 1, c + 1);
    });
    output.commit();
}

}  // namespace isocast
