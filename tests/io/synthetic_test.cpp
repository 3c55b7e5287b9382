#include <cmath>

#include <fmt/format.h>
#include <glm/geometric.hpp>
#include <gmock/gmock.h>

#include "io/synthetic/fields.h"
#include "support/loading.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

using testing::HasSubstr;

Dataset loadField(const SyntheticField& field) {
    return loadFrom(fmt::format("synthetic:{}", field.name));
}

TEST(Synthetic, EveryFieldHasASurfaceAtItsIsovalue) {
    for (const SyntheticField& field : syntheticFields()) {
        const Dataset dataset = loadField(field);
        EXPECT_LT(dataset.volume->statistics().min, dataset.info.isovalue.value()) << field.name;
        EXPECT_GT(dataset.volume->statistics().max, dataset.info.isovalue.value()) << field.name;
    }
}

TEST(Synthetic, TrueDerivativesAgreeWithDifferences) {
    constexpr double step = 1e-6;
    Random random(1);
    for (const SyntheticField& field : syntheticFields()) {
        const Dataset dataset = loadField(field);
        ASSERT_EQ(dataset.derivatives.areFromTruth, field.sampling == Sampling::Smooth);
        for (int trial = 0; dataset.derivatives.areFromTruth && trial < 2000; ++trial) {
            const glm::dvec3 point = random.inBox(glm::dvec3(field.low), glm::dvec3(field.high));
            const glm::dvec3 direction = random.direction();
            const Jet here = dataset.truth(point);
            const Jet ahead = dataset.truth(point + step * direction);
            const Jet behind = dataset.truth(point - step * direction);
            ASSERT_NEAR(glm::dot(here.gradient, direction), (ahead.value - behind.value) / (2 * step), 1e-6)
                << field.name;
            ASSERT_LT(glm::distance(here.hessian * direction, (ahead.gradient - behind.gradient) / (2 * step)), 1e-4)
                << field.name;
        }
    }
}

TEST(Synthetic, TheExponentialFunctionHasThePapersRange) {
    const Statistics statistics = loadFrom("synthetic:exponential:101").volume->statistics();
    EXPECT_NEAR(statistics.min, -0.246, 0.001);
    EXPECT_NEAR(statistics.max, 1.269, 0.001);
}

TEST(Synthetic, ABinarySolidHasItsTrueNormalAwayFromItsSurface) {
    const Dataset dataset = loadFrom("synthetic:half-space:11:tilt=45");
    forEachPoint(glm::ivec3(11), [&](glm::ivec3 point) {
        ASSERT_EQ(dataset.volume->at(point), point.x + point.z <= 10 ? 1 : 0);
        const Jet truth = dataset.truth(dataset.volume->placement().toWorld(point));
        ASSERT_LT(glm::distance(glm::normalize(truth.gradient), -glm::normalize(glm::dvec3(1, 0, 1))), 1e-12);
    });
}

TEST(Synthetic, NoiseHasItsDeviationAndFollowsItsSeed) {
    const Dataset noisy = loadFrom("synthetic:sphere:32:noise=0.1:seed=7");
    double sumOfSquares = 0;
    forEachPoint(glm::ivec3(32), [&](glm::ivec3 point) {
        sumOfSquares +=
            std::pow(noisy.volume->at(point) - noisy.truth(noisy.volume->placement().toWorld(point)).value, 2);
    });
    EXPECT_NEAR(std::sqrt(sumOfSquares / (32 * 32 * 32)), 0.1, 0.002);
    EXPECT_FALSE(noisy.derivatives.areFromTruth);
    const double mean = noisy.volume->statistics().mean;
    EXPECT_EQ(loadFrom("synthetic:sphere:32:seed=7:noise=0.1").volume->statistics().mean, mean);
    EXPECT_NE(loadFrom("synthetic:sphere:32:noise=0.1:seed=8").volume->statistics().mean, mean);
}

TEST(Synthetic, DerivativesAreEstimatedOnRequestAndNeverInvented) {
    EXPECT_FALSE(loadFrom("synthetic:sphere", {.derivatives = Derivatives::Estimate}).derivatives.areFromTruth);
    EXPECT_THAT(refusalOf("synthetic:binary-sphere", {.derivatives = Derivatives::Stored}),
                HasSubstr("no stored derivatives"));
}

TEST(Synthetic, NamesWhatIsWrongWithARecipe) {
    EXPECT_THAT(refusalOf("synthetic:"), HasSubstr("choose from marschner-lobb, sphere"));
    EXPECT_THAT(refusalOf("synthetic:sphere:1"), HasSubstr("whole number from 2"));
    EXPECT_THAT(refusalOf("synthetic:sphere:8:9"), HasSubstr("does not fit the form"));
    EXPECT_THAT(refusalOf("synthetic:sphere:noise=nan"), HasSubstr("the noise must be"));
    EXPECT_THAT(refusalOf("synthetic:sphere:seed=-1"), HasSubstr("the seed must be"));
    EXPECT_THAT(refusalOf("synthetic:sphere:tilt=5"), HasSubstr("has no tilt"));
    EXPECT_THAT(refusalOf("synthetic:sheet:tilt=5:tilt=6"), HasSubstr("given twice"));
    EXPECT_THAT(refusalOf("synthetic:sheet:width=5"), HasSubstr("no option \"width\""));
}

}  // namespace
}  // namespace isocast::test
