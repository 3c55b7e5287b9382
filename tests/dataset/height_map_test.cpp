// Single pictures as images and as terrain, regions, and the bundled samples.
#include "dataset/height_map.h"

#include <cmath>

#include <glm/geometric.hpp>
#include <gmock/gmock.h>

#include "analysis/error_figures.h"
#include "core/error.h"
#include "dataset/bundled_samples.h"
#include "dataset/open_dataset.h"
#include "io/writers/png_writer.h"
#include "support/every_kernel.h"
#include "support/files.h"
#include "support/slice_files.h"
#include "support/volumes.h"
#include "trace/tracer.h"

namespace isocast::test {
namespace {

Dataset open(const Input& input) {
    Progress progress;
    return openDataset(input, progress);
}

Dataset terrainOf(glm::ivec2 size, const std::function<double(glm::dvec3)>& height, const Placement& placement = {}) {
    Progress progress;
    return makeHeightMap(sampleField({size, 2}, height, placement), 0.5, /*storesDerivatives=*/true, progress);
}

class TiltedPlane : public testing::Test {
protected:
    TiltedPlane() {
        Image picture({20, 14});
        forEachPoint({20, 14, 1},
                     [&](glm::ivec3 p) { picture[{p.x, p.y}] = Colour(100 + 3 * p.x - 5 * p.y, 0, 0, 255); });
        writePng(input.source, picture);
    }

    TemporaryFolder folder;
    Input input{.source = folder / "plane.png", .isHeightMap = true, .heightScale = 0.1};
    Progress progress;
};

TEST_F(TiltedPlane, IsHitExactlyUpToItsEdge) {
    const Dataset terrain = open(input);
    const glm::dvec3 gradient(-0.3, 0.5, 1);
    for (const auto& [kernel, normals] : {std::pair("trilinear", "trilinear"), std::pair("trilinear", "hermite"),
                                          std::pair("hermite", "hermite"), std::pair("faired", "faired")}) {
        const PreparedField prepared(terrain, kernelNamed(kernel), progress, &kernelNamed(normals));
        Random random(1);
        int hits = 0;
        for (int trial = 0; trial < 500; ++trial) {
            const Ray ray{random.inBox({-5, -5, 25}, {25, 20, 30}),
                          glm::normalize(random.inBox({-0.5, -0.5, -1}, {0.5, 0.5, -1}))};
            const glm::dvec3 expected =
                ray.at((10 - glm::dot(gradient, ray.origin)) / glm::dot(gradient, ray.direction));
            const auto hit = firstHit(prepared, ray, 0);
            ASSERT_EQ(hit.has_value(), expected.x >= 0 && expected.x <= 19 && expected.y >= 0 && expected.y <= 13);
            if (hit) {
                EXPECT_LT(glm::distance(hit->position, expected), 1e-9) << kernel;
                EXPECT_LT(glm::distance(hit->normal, glm::normalize(gradient)), 1e-9) << normals;
                ++hits;
            }
        }
        EXPECT_GT(hits, 100);
    }
}

TEST_F(TiltedPlane, KeepsItsPlaceAndItsScaleInARegion) {
    input.heightScale.reset();
    const auto whole = reconstruct(open(input), kernelNamed("hermite"), progress);
    input.region = GridBox{{4, 3, 7}, {5, 100, 9}};
    const auto part = reconstruct(open(input), kernelNamed("hermite"), progress);
    EXPECT_EQ(part->volume().size(), glm::ivec3(5, 11, 2));
    const glm::dvec3 point = part->volume().placement().toWorld({1.5, 2.25, 0.4});
    EXPECT_NEAR(part->probe(point)->value, whole->probe(point)->value, 1e-12);
}

TEST_F(TiltedPlane, IsAnImageUnlessItIsCalledTerrain) {
    const Dataset image = open({input.source});
    EXPECT_TRUE(image.isFrom<origin::Picture>());
    EXPECT_EQ(image.volume->size(), glm::ivec3(20, 14, 2));
    EXPECT_EQ(image.volume->at({7, 2, 0}), 111);
    EXPECT_EQ(image.volume->at({7, 2, 1}), 111);
}

using Terrain = KernelTest;

TEST_P(Terrain, KeepsItsHeightsUnderEveryKernel) {
    if (kernel().reproducedDegree < 1 || kernel().needsPoints) {
        GTEST_SKIP() << "it keeps no plane";
    }
    const auto height = [](glm::dvec3 p) { return 2 * p.x + p.y; };
    const auto field = fieldOf(terrainOf({41, 41}, height, Placement({}, {{0, 2, 0}, {-3, 0, 0}, {0, 0, 1}})));
    Random random(2);
    for (int trial = 0; trial < 50; ++trial) {
        const glm::dvec3 inVoxels = random.inBox({19, 19, 0}, {21, 21, 1});
        const glm::dvec3 point = field->volume().placement().toWorld(inVoxels);
        EXPECT_NEAR(field->probe(point)->value, point.z - 0.5 * height(inVoxels), 1e-6);
    }
}

INSTANTIATE_TEST_SUITE_P(, Terrain, everyKernel(), kernelLabel);

using HeightMapFile = Slices;

TEST_F(HeightMapFile, MayBeATiffOfFloatsWithGdalsGaps) {
    const auto markGaps = [](TIFF* tiff) {
        static std::string name = "GDALNoDataValue";
        const TIFFFieldInfo field{TIFFTAG_GDAL_NODATA, -1, -1, TIFF_ASCII, FIELD_CUSTOM, 1, 0, name.data()};
        TIFFMergeFieldInfo(tiff, &field, 1);
        TIFFSetField(tiff, TIFFTAG_GDAL_NODATA, "-3");
    };
    const auto file = writeTiff({.pages = 1, .bits = 32, .format = SAMPLEFORMAT_IEEEFP, .more = markGaps},
                                ramp<float>(12, std::endian::native, -3));
    Progress progress;
    const Dataset terrain = openDataset({.source = file, .isHeightMap = true, .heightScale = 2}, progress);
    EXPECT_TRUE(terrain.volume->isMissing({0, 0, 1}));
    EXPECT_EQ(terrain.volume->statistics().missing, 2);
    EXPECT_EQ(terrain.volume->at({2, 1, 1}), terrain.volume->placement().toWorld({2, 1, 1}).z - 2 * 3);
}

TEST(HeightMap, IsHeldOutInItsPlane) {
    // Halfway between samples 2 apart, a line misses x^2 by 1. The height scale halves that.
    const Dataset terrain = terrainOf({5, 3}, [](glm::dvec3 p) { return p.x * p.x; });
    Progress progress;
    const auto fields = fieldsOf(terrain);
    const ErrorMeter meter(*fields, {Reference::Kind::Holdout}, progress);
    const auto errorOf = [&](std::string_view kernel) {
        return meter.measure(PreparedField(terrain, kernelNamed(kernel), progress), 0, progress).maxError.value();
    };
    EXPECT_NEAR(errorOf("trilinear"), 0.5, 1e-12);
    EXPECT_NEAR(errorOf("hermite"), 0, 1e-12);
}

TEST(Region, KeepsSamplesWhereTheyWere) {
    const Dataset whole = open({"synthetic:marschner-lobb:12"});
    const Dataset part = open({.source = "synthetic:marschner-lobb:12", .region = GridBox{{1, 2, 9}, {4, 5, 6}}});
    ASSERT_EQ(part.volume->size(), glm::ivec3(4, 5, 3));
    EXPECT_EQ(part.volume->at({3, 1, 2}), whole.volume->at({4, 3, 11}));
    EXPECT_LT(glm::distance(part.volume->placement().toWorld({3, 1, 2}), whole.volume->placement().toWorld({4, 3, 11})),
              1e-12);
}

TEST(Samples, AllOpen) {
    for (const BundledSample& sample : bundledSamples()) {
        const Dataset dataset = open({std::string(samplePrefix).append(sample.name)});
        EXPECT_LT(dataset.volume->statistics().min, dataset.volume->statistics().max) << sample.name;
        EXPECT_EQ(dataset.isFrom<origin::HeightMap>(), sample.isHeightMap) << sample.name;
    }
}

TEST(Samples, AreNamedInRefusals) {
    const auto refuses = [](const Input& input, const std::string& message) {
        EXPECT_THAT([&] { open(input); }, testing::ThrowsMessage<Error>(testing::StartsWith(message)));
    };
    refuses({"sample:none"}, "sample:none: there is no such sample; choose from ring, shapes");
    refuses({.source = "sample:shapes", .region = GridBox{{31, 0, 0}, {5, 5, 5}}}, "sample:shapes: the region needs");
    refuses({.source = "synthetic:sphere", .isHeightMap = true}, "synthetic:sphere: a height map is one PNG or TIFF");
}

}  // namespace
}  // namespace isocast::test
