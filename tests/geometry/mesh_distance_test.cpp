#include <algorithm>
#include <cmath>
#include <random>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <gmock/gmock.h>

#include "core/triangle_mesh.h"
#include "geometry/distance/closest_point.h"
#include "geometry/distance/distance_field.h"
#include "kernels/catalogue.h"
#include "kernels/field.h"
#include "kernels/hermite/compact_gradients.h"
#include "support/meshes.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

using testing::HasSubstr;

TriangleMesh ballMesh(std::uint32_t n) {
    TriangleMesh mesh = boxMesh(n);
    for (glm::dvec3& vertex : mesh.vertices) {
        vertex = glm::normalize(vertex / boxHalfSides);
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

Dataset sampled(const TriangleMesh& mesh, int resolution = 20) {
    Progress progress;
    return sampleDistanceField(mesh, resolution, true, progress);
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
    const Dataset dataset = sampled(boxMesh(3));
    EXPECT_EQ(dataset.volume->size(), glm::ivec3(20, 17, 13));
    EXPECT_LT(largestError(dataset, boxDistance), 1e-7);
    EXPECT_THAT(dataset.warnings, testing::IsEmpty());
    EXPECT_EQ(figureOf(dataset, "turned_triangles"), 0);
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
    TriangleMesh mesh = ballMesh(11);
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
        const Jet jet = sampled(join({}, boxMesh(), isInsideOut)).truth({1, 0.25, 0.125});
        EXPECT_EQ(jet.value, 0);
        EXPECT_EQ(jet.gradient, glm::dvec3(1, 0, 0));
    }
}

TEST(MeshDistance, SurvivesFlippedAndRepeatedTriangles) {
    TriangleMesh mesh = boxMesh(4);
    for (std::size_t i = 0; i < mesh.triangles.size(); i += 3) {
        std::swap(mesh.triangles[i][0], mesh.triangles[i][1]);
    }
    EXPECT_EQ(figureOf(sampled(mesh), "turned_triangles"), 64);
    for (const TriangleMesh& faulty :
         {mesh, join({}, boxMesh(), true), join(boxMesh(), boxMesh()), join(boxMesh(), boxMesh(), true)}) {
        const Dataset dataset = sampled(faulty);
        EXPECT_LT(largestError(dataset, boxDistance), 1e-7);
        EXPECT_THAT(dataset.warnings, testing::IsEmpty());
    }
}

TEST(MeshDistance, KeepsItsSignWithHolesAndCracksAndWarns) {
    std::mt19937 random(1);
    std::uniform_real_distribution jitter(-1e-4, 1e-4);
    const TriangleMesh whole = boxMesh(16);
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
    EXPECT_LT(sampled(join(boxMesh(), boxMesh(1, {0.5, 0.1, 0.1}))).truth({0.2, 0, 0}).value, 0);
    const Dataset hollow = sampled(join(boxMesh(), boxMesh(1, {0, 0, 0}, 0.5), true));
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
    const Dataset dataset = sampled(ballMesh(64), 16);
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
    Progress progress;
    progress.cancel();
    EXPECT_THROW((void)sampleDistanceField(boxMesh(), 16, true, progress), Cancelled);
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
    EXPECT_LE(largest, figureOf(compact, "added_error_bound"));
    EXPECT_GT(largest, figureOf(compact, "added_error_bound") / 20);
    // Half a step of the code along both axes, where the octahedron is nearest to its centre.
    EXPECT_LT(figureOf(compact, "gradient_error_degrees"), glm::degrees(std::sqrt(18.0) / 2 / 32767));
    return compact;
}

TEST(CompactGradients, TakeFourBytesOfTwelveForAMesh) {
    const Dataset compact = compacted(sampled(ballMesh(8), 16));
    EXPECT_EQ(figureOf(compact, "gradient_bytes_saved"), 8 * 16 * 16 * 16);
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

}  // namespace
}  // namespace isocast::test
