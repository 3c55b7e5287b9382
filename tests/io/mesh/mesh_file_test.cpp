// Mesh files, from their bytes to the distance field.
#include <algorithm>
#include <bit>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/error.h"
#include "dataset/open_dataset.h"
#include "kernels/hermite/compact_gradients.h"
#include "support/files.h"
#include "support/meshes.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

using testing::HasSubstr;

template <typename T>
std::string bytesOf(T value, bool isBigEndian = false) {
    auto bytes = std::bit_cast<std::array<char, sizeof(T)>>(value);
    if (isBigEndian != (std::endian::native == std::endian::big)) {
        std::ranges::reverse(bytes);
    }
    return {bytes.begin(), bytes.end()};
}

std::string objOf(const TriangleMesh& mesh) {
    std::string text = "mtllib absent.mtl\n";
    for (const glm::dvec3& v : mesh.vertices) {
        text += fmt::format("  v {} {}\t{} # a remark\n", v.x, v.y, v.z);
    }
    for (const auto& [a, b, c] : mesh.triangles) {
        text += fmt::format("f {}/1/1 {}//1 \\\n{}\n", a + 1, b + 1, c - std::ssize(mesh.vertices));
    }
    return text;
}

std::string textStlOf(const TriangleMesh& mesh) {
    std::string text = "solid a box\n";
    for (const Triangle& triangle : mesh.triangles) {
        text += " FACET NORMAL nan 0 0\n outer loop\n";
        for (const std::uint32_t i : triangle) {
            text += fmt::format("vertex {} {} {}\n", mesh.vertices[i].x, mesh.vertices[i].y, mesh.vertices[i].z);
        }
        text += "endloop\nendfacet\n";
    }
    return text + "endsolid a box\n";
}

std::string binaryStlOf(const TriangleMesh& mesh) {
    std::string bytes = fmt::format("{:80}", "solid, but binary") + bytesOf(static_cast<int>(mesh.triangles.size()));
    for (const Triangle& triangle : mesh.triangles) {
        bytes.append(12, '\0');
        for (int i = 0; i < 9; ++i) {
            bytes += bytesOf(static_cast<float>(mesh.vertices[triangle.at(i / 3)][i % 3]));
        }
        bytes.append(2, '\0');
    }
    return bytes;
}

/// With an element and properties that are not needed. Its first byte of data is a line feed.
std::string plyOf(const TriangleMesh& mesh, std::string_view format) {
    std::string bytes = fmt::format(
        "ply\nformat {} 1.0\ncomment end_header\nelement camera 1\nproperty uchar lens\nelement vertex {}\n"
        "property double z\nproperty float32 quality\nproperty double x\nproperty double y\nelement face {}\n"
        "property list uchar int vertex_indices\nproperty short flags\nend_header\n",
        format, mesh.vertices.size(), mesh.triangles.size());
    const auto add = [&](auto... values) {
        ((bytes += format == "ascii" ? fmt::format("{} ", +values) : bytesOf(values, format == "binary_big_endian")),
         ...);
        bytes += format == "ascii" ? "\n" : "";
    };
    add(std::uint8_t{'\n'});
    for (const glm::dvec3& v : mesh.vertices) {
        add(v.z, 0.5F, v.x, v.y);
    }
    for (const auto& [a, b, c] : mesh.triangles) {
        add(std::uint8_t{3}, a, b, c, std::int16_t{-1});
    }
    return bytes;
}

/// As it is, with a byte-order mark, with either other ending of lines, and in UTF-16.
std::vector<std::string> waysToSave(const std::string& text) {
    std::vector<std::string> ways{text, "\xEF\xBB\xBF" + text, "", "", "\xFF\xFE"};
    for (const char c : text) {
        ways[2] += c == '\n' ? "\r\n" : std::string{c};
        ways[3] += c == '\n' ? '\r' : c;
        ways[4] += std::string{c, '\0'};
    }
    return ways;
}

class MeshFile : public testing::Test {
protected:
    Dataset open(std::string_view name, std::string_view bytes, Input input = {.resolution = 8}) {
        input.source = folder.write(name, bytes);
        Progress progress;
        return openDataset(input, progress);
    }

    std::string refusalOf(std::string_view name, std::string_view bytes, const Input& input = {.resolution = 8}) {
        try {
            open(name, bytes, input);
        } catch (const LoadError& error) {
            return error.what();
        }
        return "";
    }

    TemporaryFolder folder;
};

TEST_F(MeshFile, IsTheSameHoweverItWasSavedAndFarFromTheOrigin) {
    const glm::dvec3 centre(512'345.678, 5'412'345.678, 321.1);
    const TriangleMesh mesh = boxMesh(1, centre);
    const auto expectBox = [&](std::string_view name, const std::string& bytes) {
        const Dataset dataset = open(name, bytes);
        EXPECT_LT(largestError(dataset, [&](glm::dvec3 p) { return boxDistance(p - centre); }), 1e-7) << name;
        EXPECT_THAT(dataset.warnings, testing::IsEmpty()) << name;
    };
    for (const auto& [name, text] :
         {std::pair("a.OBJ", objOf(mesh)), {"a.stl", textStlOf(mesh)}, {"a.ply", plyOf(mesh, "ascii")}}) {
        for (const std::string& bytes : waysToSave(text)) {
            expectBox(name, bytes);
        }
    }
    expectBox("little.ply", plyOf(mesh, "binary_little_endian"));
    expectBox("no-extension", plyOf(mesh, "binary_big_endian"));
    for (const char* padding : {"", "\n"}) {
        EXPECT_LT(largestError(open("b.stl", binaryStlOf(boxMesh()) + padding), boxDistance), 1e-7);
    }
}

TEST_F(MeshFile, IsRefusedWhereverItIsCut) {
    for (const auto& [name, bytes] : {std::pair("a.ply", plyOf(boxMesh(), "binary_big_endian")),
                                      {"b.ply", plyOf(boxMesh(), "ascii")},
                                      {"a.stl", binaryStlOf(boxMesh())},
                                      {"b.stl", textStlOf(boxMesh())}}) {
        for (std::size_t length = 1; length + 14 < bytes.size(); length += 23) {
            EXPECT_THAT(refusalOf(name, bytes.substr(0, length)), HasSubstr(name)) << length;
        }
    }
}

TEST_F(MeshFile, NamesWhatIsWrong) {
    const std::string corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
    EXPECT_THAT(refusalOf("a.obj", corners), HasSubstr("3 vertices and no faces"));
    EXPECT_THAT(refusalOf("a.obj", corners + "f 1 2 4\n"), HasSubstr("past the 3"));
    EXPECT_THAT(refusalOf("a.obj", corners + "f 0 1 2\n"), HasSubstr("line 4 has \"0\""));
    EXPECT_THAT(refusalOf("a.obj", corners + "v 1,5 0 0\n"), HasSubstr("decimal point"));
    EXPECT_THAT(refusalOf("a.obj", "v 1 2\n" + corners), HasSubstr("line 1 lacks a number"));
    EXPECT_THAT(refusalOf("a.obj", corners + "v 0 nan 0\nf 1 2 4\n"), HasSubstr("not a finite position"));
    EXPECT_THAT(refusalOf("a.obj", corners + "f 1 1 2\n"), HasSubstr("three different corners"));
    EXPECT_THAT(refusalOf("a.obj", objOf(boxMesh()), {.resolution = 3}), HasSubstr("from 4 to 2048"));
    EXPECT_THAT(refusalOf("a.ply", plyOf(boxMesh(), "ascii") + "3 0 1 2 0\n"), HasSubstr("more data"));
}

TEST_F(MeshFile, HasItsConcaveFacesAndStripsCutUp) {
    const Dataset twoElls = open("a.obj",
                                 "v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 1 2 3 4 5 6\n"
                                 "v 2 1 9\nv 1 1 9\nv 1 2 9\nv 0 2 9\nv 0 0 9\nv 2 0 9\nf 12 11 10 9 8 7\n");
    for (const double z : {0, 9}) {
        EXPECT_NEAR(std::abs(twoElls.truth({1.25, 1.25, z}).value), 0.25, 1e-12) << "the notch is empty";
        EXPECT_NEAR(twoElls.truth({0.5, 1.75, z}).value, 0, 1e-12);
    }
    const Dataset strip = open("a.ply",
                               "ply\nformat ascii 1.0\nelement vertex 4\nproperty int x\nproperty int y\n"
                               "property int z\nelement tristrips 1\nproperty list int int vertex_indices\nend_header\n"
                               "0 0 0\n1 0 0\n0 1 0\n0 0 1\n9 0 2 1 3 0 -1 0 3 2\n");
    EXPECT_EQ(figureOf(strip, "open_edges"), 0);
    EXPECT_EQ(figureOf(strip, "turned_triangles"), 0);
    EXPECT_NEAR(strip.truth({0.1, 0.2, 0.2}).value, -0.1, 1e-12);
}

TEST_F(MeshFile, TakesTheOptionsForGradients) {
    const std::string text = objOf(boxMesh());
    EXPECT_EQ(open("a.obj", text, {.derivatives = Derivatives::Stored, .resolution = 8}).derivatives.stored.size(), 3);
    EXPECT_TRUE(hasCompactGradients(open("a.obj", text, {.resolution = 8, .compactGradients = true})));
    const Dataset estimated =
        open("a.obj", text, {.derivatives = Derivatives::Estimate, .resolution = 8, .compactGradients = true});
    EXPECT_THAT(estimated.derivatives.stored, testing::IsEmpty());
    EXPECT_THAT(estimated.warnings, testing::ElementsAre(HasSubstr("Compact gradients are ignored")));
}

}  // namespace
}  // namespace isocast::test
