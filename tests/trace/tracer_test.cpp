#include "trace/tracer.h"

#include <cmath>

#include <glm/geometric.hpp>

#include "support/every_kernel.h"
#include "support/volumes.h"
#include "trace/skip_map.h"

namespace isocast::test {
namespace {

class Tracer : public KernelTest {
protected:
    PreparedField prepare(const Dataset& dataset) { return {dataset, kernel(), progress}; }

    Random random{11};
};

TEST_P(Tracer, HitsAPlaneAlongCellEdgesFromEitherSide) {
    // Midway between two samples, every symmetric kernel has their mean.
    const PreparedField ramp = prepare(sampleField({40, 6, 6}, [](glm::dvec3 p) { return p.x; }));
    for (const Ray& ray : {Ray{{-1, 2, 2}, {1, 0, 0}}, Ray{{50, 2.5, 2.5}, {-1, 0, 0}}, Ray{{3, 0, 5}, {2, 0, 0}},
                           Ray{{17.5, 0.5, 0.5}, {1, 1, 1}}}) {
        const auto hit = firstHit(ramp, ray, 19.5);
        ASSERT_TRUE(hit) << "from x = " << ray.origin.x;
        EXPECT_NEAR(hit->position.x, 19.5, 1e-9);
        EXPECT_TRUE(glm::distance(hit->normal, {1, 0, 0}) < 1e-9);
    }
    EXPECT_FALSE(firstHit(ramp, {{20, 2, 2}, {1, 0, 0}}, 19.5));
    EXPECT_FALSE(firstHit(ramp, {{-1, 5.01, 2}, {1, 0, 0}}, 19.5));
}

TEST_P(Tracer, FindsTheFirstCrossingThatDenseSamplingFinds) {
    const Placement placement({3, -2, 1}, {{1, 0.2, 0}, {0, -0.6, 0}, {0.3, 0, 2}});
    const PreparedField noise = prepare(noiseVolume({11, 10, 9}, 1, placement));
    int hits = 0;
    for (int trial = 0; trial < 150; ++trial) {
        const double isovalue = random.uniform(0.35, 0.65);
        const Ray ray{placement.toWorld(random.inBox(glm::dvec3(0), {10, 9, 8})), random.direction()};
        const auto isAboveAt = [&](glm::dvec3 point) {
            return noise.field->at(placement.toVoxels(point)).value >= isovalue;
        };
        const auto hit = firstHit(noise, ray, isovalue);
        const double clear = hit ? glm::distance(hit->position, ray.origin) - 1e-7 : 100;
        for (int step = 0; step * 0.01 < clear && noise.field->probe(ray.at(step * 0.01 + 1e-3)); ++step) {
            ASSERT_EQ(isAboveAt(ray.at(step * 0.01)), isAboveAt(ray.origin)) << "trial " << trial;
        }
        if (hit) {
            EXPECT_NE(isAboveAt(ray.at(clear)), isAboveAt(ray.at(clear + 2e-7))) << "trial " << trial;
            ++hits;
        }
    }
    EXPECT_GT(hits, 50);
}

TEST_P(Tracer, GivesTheSameHitsWithoutSkipping) {
    const PreparedField sparse =
        prepare(sampleField({37, 22, 19}, [&](glm::dvec3) { return random.uniform() < 0.02 ? 1 : 0; }));
    int hits = 0;
    for (int trial = 0; trial < 100; ++trial) {
        const Ray ray{random.inBox(glm::dvec3(-2), glm::dvec3(22)), random.direction()};
        const auto skipping = firstHit(sparse, ray, 0.1);
        const auto walking = firstHit(sparse, ray, 0.1, Skipping::Off);
        ASSERT_EQ(skipping.has_value(), walking.has_value());
        if (skipping) {
            EXPECT_EQ(skipping->position, walking->position);
            ++hits;
        }
    }
    EXPECT_GT(hits, 10);
}

TEST_P(Tracer, DrawsNothingNextToAMissingSample) {
    const glm::dvec3 missing(10, 4, 4);
    const PreparedField holed =
        prepare(sampleField({20, 9, 9}, [&](glm::dvec3 p) { return p == missing ? std::nan("") : p.x; }));
    EXPECT_FALSE(firstHit(holed, {{0, 4.9, 3.1}, {1, 0, 0}}, 9.7));
    EXPECT_FALSE(firstHit(holed, {{0, 4.9, 3.1}, {1, 0, 0}}, 9.7, Skipping::Off));
    EXPECT_TRUE(firstHit(holed, {{0, 5.6, 4}, {1, 0, 0}}, 9.7));
}

INSTANTIATE_TEST_SUITE_P(, Tracer, everyKernel(), kernelLabel);

TEST(SkipMap, GivesTheLargestEmptyCubeInEachOctant) {
    Random random(3);
    Progress progress;
    const Dataset sparse = sampleField({70, 45, 30}, [&](glm::dvec3) { return random.uniform() < 1e-4 ? 1 : 0; });
    const PreparedField prepared(sparse, kernelNamed("trilinear"), progress);
    SkipMap map(prepared);
    map.mark(Solids(0.01).interest(), Skipping::Off);
    map.mark(Solids(0.5).interest(), Skipping::On);
    std::vector<glm::ivec3> occupied;
    forEachPoint(map.size(), [&](glm::ivec3 brick) {
        if (map.bricks()[linearIndex(brick, map.size())].candidates != 0) {
            occupied.push_back(brick);
        }
    });
    ASSERT_GT(occupied.size(), 4);
    forEachPoint(map.size(), [&](glm::ivec3 brick) {
        forEachPoint(glm::ivec3(2), [&](glm::ivec3 falls) {
            int expected = SkipMap::maxClearance;
            for (const glm::ivec3 other : occupied) {
                const glm::ivec3 ahead = (other - brick) * (1 - 2 * falls);
                if (std::min({ahead.x, ahead.y, ahead.z}) >= 0) {
                    expected = std::min(expected, std::max({ahead.x, ahead.y, ahead.z}));
                }
            }
            const std::uint32_t clearances = map.bricks()[linearIndex(brick, map.size())].clearances;
            ASSERT_EQ(clearances >> (4 * linearIndex(falls, glm::ivec3(2))) & 15U, expected);
        });
    });
}

TEST(Preparation, StopsWhenCancelled) {
    Progress progress;
    progress.cancel();
    EXPECT_THROW(PreparedField(noiseVolume(glm::ivec3(8), 1), defaultKernel(), progress), Cancelled);
}

}  // namespace
}  // namespace isocast::test
