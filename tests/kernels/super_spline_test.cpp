// The super spline works in float32 on samples of up to 16 bits, and must lose nothing by it.
#include <algorithm>
#include <limits>
#include <vector>

#include <gtest/gtest.h>

#include "support/every_kernel.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

/// Half of its samples are the type's extremes, whose sums are the hardest to hold.
template <typename T>
Dataset extremeNoise(SampleType type, glm::ivec3 size, ValueScale scale) {
    constexpr T least = std::numeric_limits<T>::min();
    constexpr T greatest = std::numeric_limits<T>::max();
    constexpr double width = greatest - least;
    Random random(3);
    SampleArray samples(type, pointCount(size));
    for (T& sample : samples.as<T>()) {
        sample = static_cast<T>(std::clamp<double>(least + width * random.uniform(-0.5, 1.5), least, greatest));
    }
    return {.volume = std::make_shared<Volume>(size, std::move(samples), Placement(), scale)};
}

bool areEqual(const Block& a, const Block& b) {
    return a.size() == b.size() && std::ranges::equal(a.values(), b.values());
}

bool areEqual(const CellBounds& a, const CellBounds& b) {
    return areEqual(a.low, b.low) && areEqual(a.high, b.high);
}

std::vector<float> texelsOf(const Field& field, const GridBox& points) {
    std::vector<float> texels(pointCount(points.size) * field.kernel().texels.channels);
    field.writeTexels(points, field.normalisation(), texels);
    return texels;
}

TEST(SuperSplineOfIntegers, IsThatOfTheSameValuesInDoublePrecision) {
    const glm::ivec3 size(37, 20, 19);
    Progress progress;
    for (const Dataset& integers : {extremeNoise<std::uint16_t>(SampleType::UInt16, size, {}),
                                    extremeNoise<std::int16_t>(SampleType::Int16, size, {-0.5, 1024}),
                                    extremeNoise<std::uint8_t>(SampleType::UInt8, size, {3, -7})}) {
        const Dataset doubles = sampleField(size, [&](glm::dvec3 point) { return integers.volume->at(point); });
        const auto field = reconstruct(integers, kernelNamed("super-spline"), progress);
        const auto truth = reconstruct(doubles, kernelNamed("super-spline"), progress);
        for (const GridBox box : {GridBox{glm::ivec3(0), size}, {{3, 4, 5}, {8, 8, 8}}, {{36, 0, 18}, {1, 3, 1}}}) {
            EXPECT_TRUE(areEqual(field->bound(box), truth->bound(box)));
            EXPECT_TRUE(areEqual(field->coarseBounds(box), truth->bound(box).coarsened()));
            const CellEnvelopes envelopes = field->affineBounds(box);
            const CellEnvelopes trueEnvelopes = truth->affineBounds(box);
            EXPECT_TRUE(areEqual(envelopes.rest, trueEnvelopes.rest));
            for (int axis = 0; axis < 3; ++axis) {
                EXPECT_TRUE(areEqual(envelopes.slopes.at(axis), trueEnvelopes.slopes.at(axis)));
            }
            EXPECT_TRUE(texelsOf(*field, box) == texelsOf(*truth, box));
        }
    }
}

// A hole in the samples lifts one coefficient of each cube that touches it at a corner.
TEST(SuperSplineRoughRange, HoldsACoefficientThatOvershootsTheSamples) {
    Progress progress;
    const Dataset hole = sampleField(glm::ivec3(5), [](glm::dvec3 p) { return p == glm::dvec3(2) ? 0 : 16; });
    const auto field = reconstruct(hole, kernelNamed("super-spline"), progress);
    const GridBox cube{glm::ivec3(1), glm::ivec3(1)};
    EXPECT_EQ(field->bound(cube).high.values().front(), 17);
    EXPECT_EQ(field->roughRange(cube), (Interval{-1, 17}));
}

}  // namespace
}  // namespace isocast::test
