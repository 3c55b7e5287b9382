#include "core/volume.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "core/error.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

constexpr double nan = std::numeric_limits<double>::quiet_NaN();

TEST(Volume, KeepsItsTypeAndReportsRescaledValues) {
    SampleArray samples(SampleType::Int16, 8);
    samples.as<std::int16_t>()[7] = 8;
    const Volume volume({2, 2, 2}, std::move(samples), {}, {.slope = -2, .intercept = 100});
    EXPECT_EQ(volume.samples().bytes().size(), 16);
    EXPECT_EQ(volume.at({1, 1, 1}), 84);
    EXPECT_EQ(volume.statistics().min, 84);
    EXPECT_EQ(volume.statistics().max, 100);
    EXPECT_EQ(volume.statistics().mean, 98);
}

TEST(Volume, RepeatsItsEdgeSamples) {
    const Dataset ramp = sampleField({3, 4, 2}, [](glm::dvec3 p) { return p.x + 10 * p.y + 100 * p.z; });
    for (const GridBox box : {GridBox{{-2, -1, -3}, {8, 7, 6}}, {{-5, 0, 0}, {2, 1, 1}}, {{7, 9, 1}, {2, 2, 2}}}) {
        std::vector<double> values(pointCount(box.size));
        ramp.volume->read(box, values);
        forEachPoint(box.size, [&](glm::ivec3 offset) {
            const glm::ivec3 p = glm::clamp(box.first + offset, glm::ivec3(0), {2, 3, 1});
            EXPECT_EQ(values[linearIndex(offset, box.size)], p.x + 10 * p.y + 100 * p.z);
        });
    }
}

TEST(Volume, GivesTheRangeOfABoxAndTheNeighboursOfASample) {
    const glm::ivec3 size(41, 4, 3);
    Random random(1);
    SampleArray samples(SampleType::Int16, pointCount(size));
    std::ranges::generate(samples.as<std::int16_t>(),
                          [&] { return static_cast<std::int16_t>(random.uniform(-3e4, 3e4)); });
    const Volume volume(size, std::move(samples), {}, {.slope = -2, .intercept = 100});
    forEachPoint(size, [&](glm::ivec3 point) {
        const GridBox box{point - 1, {2 + point.x, 2, 2}};
        Interval range;
        forEachPoint(box.size, [&](glm::ivec3 offset) { range.include(volume.at(box.first + offset)); });
        EXPECT_EQ(volume.rangeOf(box), range);

        const std::array around = volume.neighbourhood(point, {{{0, 0, -1}, {1, 0, 0}, {0, -1, 0}}});
        forEachPoint(glm::ivec3(3), [&](glm::ivec3 p) {
            EXPECT_EQ(around.at(linearIndex(p, glm::ivec3(3))),
                      volume.at(point + glm::ivec3(p.y - 1, 1 - p.z, 1 - p.x)));
        });
    });
}

TEST(Volume, GivesAMissingSampleItsNearestValidValue) {
    const glm::ivec3 size(9, 7, 6);
    const glm::dvec3 spacing(1, 2.5, 0.7);
    Random random(1);
    std::vector<glm::dvec3> valid;
    const auto numberedOrMissing = [&](glm::dvec3 p) {
        if (random.uniform() > 0.05) {
            return nan;
        }
        valid.push_back(p);
        return static_cast<double>(valid.size() - 1);
    };
    const Dataset sparse = sampleField(size, numberedOrMissing, Placement::axisAligned({}, spacing));
    EXPECT_EQ(sparse.volume->statistics().missing, pointCount(size) - valid.size());
    EXPECT_EQ(sparse.volume->statistics().mean, static_cast<double>(valid.size() - 1) / 2);
    forEachPoint(size, [&](glm::ivec3 point) {
        const auto distanceTo = [&](glm::dvec3 other) { return glm::length((other - glm::dvec3(point)) * spacing); };
        const double nearest = distanceTo(std::ranges::min(valid, {}, distanceTo));
        EXPECT_NEAR(distanceTo(valid.at(std::lround(sparse.volume->at(point)))), nearest, 1e-5);
        EXPECT_EQ(sparse.volume->isMissing(point), nearest > 0);
    });
}

TEST(Volume, NeedsOneValidSample) {
    EXPECT_THROW((void)sampleField({2, 2, 2}, [](glm::dvec3) { return nan; }), Error);
}

TEST(Placement, CarriesPointsAndGradientsThroughAShear) {
    const Placement placement({5, -3, 2}, {{2, 0, 0}, {1, -1, 0}, {0, 0.5, 3}});
    EXPECT_EQ(placement.toWorld({1, 2, 4}), glm::dvec3(9, -3, 14));
    EXPECT_LT(glm::distance(placement.toVoxels({9, -3, 14}), {1, 2, 4}), 1e-14);
    // The field x + 2y + 3z rises by 2, -1 and 10 along the three steps.
    EXPECT_LT(glm::distance(placement.gradientToWorld({2, -1, 10}), {1, 2, 3}), 1e-14);
    EXPECT_EQ(placement.gradientToVoxels({1, 2, 3}), glm::dvec3(2, -1, 10));
}

TEST(Placement, RefusesAxesThatSpanNoSpace) {
    EXPECT_THROW(Placement({}, {{1, 0, 0}, {0, 1, 0}, {1, 1, 0}}), Error);
    EXPECT_THROW((void)Placement::axisAligned({}, {1, 0, 1}), Error);
    EXPECT_THROW((void)Placement::axisAligned({nan, 0, 0}, {1, 1, 1}), Error);
}

TEST(SampleArray, RefusesWhatCannotFitInMemory) {
    EXPECT_THROW(SampleArray(SampleType::Float64, std::size_t{1} << 62U), Error);
}

}  // namespace
}  // namespace isocast::test
