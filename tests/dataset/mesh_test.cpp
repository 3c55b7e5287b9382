#include <algorithm>
#include <bit>
#include <cmath>
#include <random>

#include <fmt/format.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <gmock/gmock.h>

#include "core/error.h"
#include "core/triangle_mesh.h"
#include "dataset/open_dataset.h"
#include "geometry/distance/closest_point.h"
#include "geometry/distance/distance_field.h"
#include "kernels/catalogue.h"
#include "kernels/field.h"
#include "kernels/hermite/compact_gradients.h"
#include "support/files.h"

namespace isocast::test {
namespace {

using testing::HasSubstr;

constexpr glm::dvec3 halfSides(1, 0.75, 0.5);

/// Each face is cut into 2 n² triangles that share no vertex with another face's.
TriangleMesh box(std::uint32_t n = 1, glm::dvec3 centre = glm::dvec3(0), double scale = 1) {
    TriangleMesh mesh;
    for (int face = 0; face < 6; ++face) {
        const double side = face < 3 ? 1 : -1;
        const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
        forEachPoint(glm::ivec3(n + 1, n + 1, 1), [&](glm::ivec3 step) {
            glm::dvec3 point;
            point[face % 3] = side;
            point[(face + 1) % 3] = side * (2.0 * step.x - n) / n;
            point[(face + 2) % 3] = (2.0 * step.y - n) / n;
            mesh.vertices.push_back(centre + scale * halfSides * point);
            if (const std::uint32_t i = first + step.y * (n + 1) + step.x; step.x > 0 && step.y > 0) {
                mesh.triangles.insert(mesh.triangles.end(), {{i, i - 1, i - n - 2}, {i, i - n - 2, i - n - 1}});
            }
        });
    }
    return mesh;
}

double boxDistance(glm::dvec3 point) {
    const glm::dvec3 past = glm::abs(point) - halfSides;
    return glm::length(glm::max(past, 0.0)) + std::min(std::max({past.x, past.y, past.z}), 0.0);
}

TriangleMesh ball(std::uint32_t n) {
    TriangleMesh mesh = box(n);
    for (glm::dvec3& vertex : mesh.vertices) {
        vertex = glm::normalize(vertex / halfSides);
    }
    return mesh;
}

TriangleMesh join(TriangleMesh mesh, const TriangleMesh& other, bool turnsOther = false) {
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    mesh.vertices.insert(mesh.vertices.end(), other.vertices.begin(), other.vertices.end());
    for (const auto& [a, b, c] : other.triangles) {
        mesh.triangles.push_back({first + a, first + (turnsOther ? c : b), first + (turnsOther ? b : c)});
    }
    return mesh;
}

Dataset sampled(TriangleMesh mesh, int resolution = 20) {
    Dataset dataset{.origin = origin::Mesh{std::make_shared<TriangleMesh>(std::move(mesh))}};
    Progress progress;
    sampleDistanceField(dataset, resolution, true, progress);
    return dataset;
}

/// Over all samples.
double largestError(const Dataset& dataset, const std::function<double(glm::dvec3)>& expected) {
    double largest = 0;
    forEachPoint(dataset.volume->size(), [&](glm::ivec3 sample) {
        const double error = dataset.volume->at(sample) - expected(dataset.volume->placement().toWorld(sample));
        largest = std::max(largest, std::abs(error));
    });
    return largest;
}

double figure(const Dataset& dataset, std::string_view key) {
    return dataset.figures.at(std::ranges::find(dataset.figures, key, &Figure::key) - dataset.figures.begin()).value;
}

std::shared_ptr<const Field> fieldOf(const Dataset& dataset, std::string_view kernel) {
    Progress progress;
    return reconstruct(dataset, kernelNamed(kernel), progress);
}

/// In voxels.
std::vector<glm::dvec3> randomPoints(const Volume& volume) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> uniform;
    std::vector<glm::dvec3> points(5000);
    for (glm::dvec3& point : points) {
        point = glm::dvec3{uniform(random), uniform(random), uniform(random)} * glm::dvec3(volume.size() - 1);
    }
    return points;
}

TEST(MeshDistance, IsThatOfABoxWithItsGradient) {
    const Dataset dataset = sampled(box(3));
    EXPECT_EQ(dataset.volume->size(), glm::ivec3(20, 17, 13));
    EXPECT_LT(largestError(dataset, boxDistance), 1e-7);
    EXPECT_THAT(dataset.warnings, testing::IsEmpty());
    EXPECT_EQ(figure(dataset, "turned_triangles"), 0);
    forEachPoint(dataset.volume->size(), [&](glm::ivec3 sample) {
        const glm::dvec3 point = dataset.volume->placement().toWorld(sample);
        const glm::dvec3 gradient = storedGradient(dataset, sample);
        EXPECT_NEAR(glm::length(gradient), 1, 1e-6);
        EXPECT_NEAR(boxDistance(point - boxDistance(point) * gradient), 0, 1e-6);
    });
    for (const glm::dvec3 point : randomPoints(*dataset.volume)) {
        const glm::dvec3 inWorld = dataset.volume->placement().toWorld(point);
        EXPECT_NEAR(dataset.truth(inWorld).value, boxDistance(inWorld), 1e-14);
    }
}

TEST(MeshDistance, IsThatOfTheClosestOfAllTriangles) {
    TriangleMesh mesh = ball(11);
    for (glm::dvec3& vertex : mesh.vertices) {
        vertex *= 1 + 0.3 * std::sin(7 * vertex.x) * std::cos(5 * vertex.y);
    }
    const Dataset dataset = sampled(mesh);
    for (const glm::dvec3 inVoxels : randomPoints(*dataset.volume)) {
        const glm::dvec3 point = dataset.volume->placement().toWorld(inVoxels);
        double least = std::numeric_limits<double>::infinity();
        for (const auto& [a, b, c] : mesh.triangles) {
            least = std::min(least, glm::distance(point, closestOnTriangle(point, mesh.vertices[a], mesh.vertices[b],
                                                                           mesh.vertices[c])));
        }
        ASSERT_NEAR(std::abs(dataset.truth(point).value), least, 1e-14);
    }
}

TEST(MeshDistance, HasTheOutwardNormalOnTheSurfaceEvenInsideOut) {
    for (const bool isInsideOut : {false, true}) {
        const Jet jet = sampled(join({}, box(), isInsideOut)).truth({1, 0.25, 0.125});
        EXPECT_EQ(jet.value, 0);
        EXPECT_EQ(jet.gradient, glm::dvec3(1, 0, 0));
    }
}

TEST(MeshDistance, SurvivesFlippedAndRepeatedTriangles) {
    TriangleMesh mesh = box(4);
    for (std::size_t i = 0; i < mesh.triangles.size(); i += 3) {
        std::swap(mesh.triangles[i][0], mesh.triangles[i][1]);
    }
    EXPECT_EQ(figure(sampled(mesh), "turned_triangles"), 64);
    for (const TriangleMesh& faulty : {mesh, join({}, box(), true), join(box(), box()), join(box(), box(), true)}) {
        const Dataset dataset = sampled(faulty);
        EXPECT_LT(largestError(dataset, boxDistance), 1e-7);
        EXPECT_THAT(dataset.warnings, testing::IsEmpty());
    }
}

TEST(MeshDistance, KeepsItsSignWithHolesAndCracksAndWarns) {
    std::mt19937 random(1);
    std::uniform_real_distribution jitter(-1e-4, 1e-4);
    const TriangleMesh whole = box(16);
    for (const double cracks : {0, 1}) {
        TriangleMesh soup;
        for (const Triangle& triangle : whole.triangles) {
            if (random() % 50 == 0) {
                continue;
            }
            const auto first = static_cast<std::uint32_t>(soup.vertices.size());
            for (const std::uint32_t corner : triangle) {
                soup.vertices.push_back(whole.vertices[corner] +
                                        cracks * glm::dvec3{jitter(random), jitter(random), jitter(random)});
            }
            const std::uint32_t flip = random() % 2;
            soup.triangles.push_back({first, first + 1 + flip, first + 2 - flip});
        }
        const Dataset dataset = sampled(soup, 32);
        EXPECT_THAT(dataset.warnings, testing::ElementsAre(HasSubstr("open along")));
        int wrong = 0;
        forEachPoint(dataset.volume->size(), [&](glm::ivec3 sample) {
            const double expected = boxDistance(dataset.volume->placement().toWorld(sample));
            wrong += std::abs(expected) > 0.03 && expected * dataset.volume->at(sample) < 0 ? 1 : 0;
        });
        EXPECT_EQ(wrong, 0);
    }
}

TEST(MeshDistance, UnitesSolidsThatOverlapAndKeepsCavities) {
    EXPECT_LT(sampled(join(box(), box(1, {0.5, 0.1, 0.1}))).truth({0.2, 0, 0}).value, 0);
    const Dataset hollow = sampled(join(box(), box(1, {0, 0, 0}, 0.5), true));
    EXPECT_LT(largestError(hollow, [](glm::dvec3 p) { return std::max(boxDistance(p), -boxDistance(2.0 * p) / 2); }),
              1e-7);
}

TEST(MeshDistance, WarnsOfASheet) {
    const Dataset sheet = sampled({{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}}});
    EXPECT_THAT(sheet.warnings, testing::Contains(HasSubstr("No sample lies inside")));
    EXPECT_DOUBLE_EQ(sheet.truth({0.2, 0.2, -0.1}).value, 0.1);
    const std::vector corners = randomPoints(*sheet.volume);
    for (const glm::dvec3 corner : std::span(corners).first(20)) {
        const Dataset tilted = sampled({{{-9, 0, 0}, {0, -9, 0}, corner - 5.0}, {{0, 1, 2}}});
        EXPECT_GT(tilted.volume->statistics().min, -1e-6);
    }
}

TEST(MeshDistance, HermiteHasUnderAQuarterOfTrilinearsErrorOnABall) {
    const Dataset dataset = sampled(ball(64), 16);
    const auto rmsError = [&](std::string_view kernel) {
        const auto field = fieldOf(dataset, kernel);
        const std::vector points = randomPoints(*dataset.volume);
        double sum = 0;
        for (const glm::dvec3 point : points) {
            sum += std::pow(field->at(point).value - (glm::length(dataset.volume->placement().toWorld(point)) - 1), 2);
        }
        return std::sqrt(sum / static_cast<double>(points.size()));
    };
    EXPECT_LT(rmsError("hermite"), rmsError("trilinear") / 4);
}

TEST(MeshDistance, CanBeCancelled) {
    Dataset dataset{.origin = origin::Mesh{std::make_shared<TriangleMesh>(box())}};
    Progress progress;
    progress.cancel();
    EXPECT_THROW(sampleDistanceField(dataset, 16, true, progress), Cancelled);
}

/// Compacts the gradients, and holds the change in `hermite` to the bound that is reported.
Dataset compacted(const Dataset& full) {
    Dataset compact = full;
    Progress progress;
    compactGradients(compact, progress);
    const auto before = fieldOf(full, "hermite");
    const auto after = fieldOf(compact, "hermite");
    double largest = 0;
    for (const glm::dvec3 point : randomPoints(*full.volume)) {
        largest = std::max(largest, std::abs(after->at(point).value - before->at(point).value));
    }
    EXPECT_LE(largest, figure(compact, "added_error_bound"));
    EXPECT_GT(largest, figure(compact, "added_error_bound") / 20);
    // Half a step of the code along both axes, where the octahedron is nearest to its centre.
    EXPECT_LT(figure(compact, "gradient_error_degrees"), glm::degrees(std::sqrt(18.0) / 2 / 32767));
    return compact;
}

TEST(CompactGradients, TakeFourBytesOfTwelveForAMesh) {
    const Dataset compact = compacted(sampled(ball(8), 16));
    EXPECT_EQ(figure(compact, "gradient_bytes_saved"), 8 * 16 * 16 * 16);
    EXPECT_THAT(compact.derivatives.stored, testing::SizeIs(2));
}

TEST(CompactGradients, KeepTheSlopesOfAHeightMap) {
    const glm::ivec3 size(9, 8, 2);
    const auto volumeOf = [&](const auto& function) {
        SampleArray samples(SampleType::Float32, pointCount(size));
        forEachPoint(size, [&](glm::ivec3 p) {
            samples.as<float>()[linearIndex(p, size)] = static_cast<float>(function(glm::dvec3(p)));
        });
        return std::make_shared<const Volume>(size, std::move(samples));
    };
    const Dataset compact = compacted(
        {.volume = volumeOf([](glm::dvec3 p) { return p.z - p.x * p.y / 2; }),
         .origin = origin::HeightMap(),
         .derivatives = {{volumeOf([](glm::dvec3 p) { return -p.y / 2; }),
                          volumeOf([](glm::dvec3 p) { return -p.x / 2; }), volumeOf([](glm::dvec3) { return 1; })}}});
    EXPECT_LT(glm::distance(storedGradient(compact, {6, 4, 1}), glm::dvec3(-2, -3, 1)), 1e-3);
}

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
    const TriangleMesh mesh = box(1, centre);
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
        EXPECT_LT(largestError(open("b.stl", binaryStlOf(box()) + padding), boxDistance), 1e-7);
    }
}

TEST_F(MeshFile, IsRefusedWhereverItIsCut) {
    for (const auto& [name, bytes] : {std::pair("a.ply", plyOf(box(), "binary_big_endian")),
                                      {"b.ply", plyOf(box(), "ascii")},
                                      {"a.stl", binaryStlOf(box())},
                                      {"b.stl", textStlOf(box())}}) {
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
    EXPECT_THAT(refusalOf("a.obj", objOf(box()), {.resolution = 3}), HasSubstr("from 4 to 2048"));
    EXPECT_THAT(refusalOf("a.ply", plyOf(box(), "ascii") + "3 0 1 2 0\n"), HasSubstr("more data"));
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
    EXPECT_EQ(figure(strip, "open_edges"), 0);
    EXPECT_EQ(figure(strip, "turned_triangles"), 0);
    EXPECT_NEAR(strip.truth({0.1, 0.2, 0.2}).value, -0.1, 1e-12);
}

TEST_F(MeshFile, TakesTheOptionsForGradients) {
    const std::string text = objOf(box());
    EXPECT_EQ(open("a.obj", text, {.derivatives = Derivatives::Stored, .resolution = 8}).derivatives.stored.size(), 3);
    EXPECT_TRUE(hasCompactGradients(open("a.obj", text, {.resolution = 8, .compactGradients = true})));
    const Dataset estimated =
        open("a.obj", text, {.derivatives = Derivatives::Estimate, .resolution = 8, .compactGradients = true});
    EXPECT_THAT(estimated.derivatives.stored, testing::IsEmpty());
    EXPECT_THAT(estimated.warnings, testing::ElementsAre(HasSubstr("Compact gradients are ignored")));
}

}  // namespace
}  // namespace isocast::test
