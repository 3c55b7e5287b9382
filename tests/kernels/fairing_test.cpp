// Contour fairing, against figures from an independent solver that assembles each system and factorises it.
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "kernels/catalogue.h"
#include "kernels/field.h"
#include "kernels/preparation_time.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

std::shared_ptr<const Field> faired(const Dataset& dataset, std::optional<int> iterations = {}) {
    Progress progress;
    return reconstruct(dataset,
                       parseKernelChoice(iterations ? "faired:iterations=" + std::to_string(*iterations) : "faired"),
                       progress);
}

Dataset image(int side, const std::function<double(glm::dvec3)>& grey) {
    Dataset dataset = sampleField({side, side, 2}, [&](glm::dvec3 p) { return grey({p.x, p.y, 0}); });
    dataset.origin = origin::Picture();
    return dataset;
}

/// RMS degrees between the field's normal at level 0.5 and that of a ball, along rays from its centre.
double angleOnBall(const Field& field, glm::dvec3 centre, double radius, glm::dvec3 axes = glm::dvec3(1)) {
    constexpr int rays = 2000;
    Random random(3);
    double squares = 0;
    for (int ray = 0; ray < rays; ++ray) {
        const glm::dvec3 direction = glm::normalize(axes * random.direction());
        double inside = radius - 1;
        for (int halvings = 0; halvings < 20; ++halvings) {
            const double trial = inside + std::ldexp(1.0, -halvings);
            inside = field.probe(centre + trial * direction)->value > 0.5 ? trial : inside;
        }
        const glm::dvec3 normal = -glm::normalize(field.probe(centre + inside * direction)->gradient);
        squares += std::pow(glm::degrees(std::acos(std::min(1.0, glm::dot(normal, direction)))), 2);
    }
    return std::sqrt(squares / rays);
}

double largestDifference(const Field& field, const std::function<double(glm::dvec3)>& expected) {
    Random random(4);
    double largest = 0;
    for (int trial = 0; trial < 500; ++trial) {
        const glm::dvec3 point = random.inBox(glm::dvec3(0), field.volume().size() - 1);
        const double difference = std::abs(field.at(point).value - expected(point));
        largest = difference <= largest || std::isnan(largest) ? largest : difference;
    }
    return largest;
}

TEST(Fairing, RoundsAnAntiAliasedSphere) {
    const glm::dvec3 centre(11.3, 11.6, 11.4);
    const Dataset ball =
        sampleField(glm::ivec3(24), [&](glm::dvec3 p) { return std::clamp(8.5 - glm::distance(p, centre), 0.0, 1.0); });
    EXPECT_NEAR(angleOnBall(*faired(ball, 0), centre, 8), 8.10, 0.3);
    const double angle = angleOnBall(*faired(ball), centre, 8);
    EXPECT_LT(angle, 5.0);
    RecordProperty("degrees", std::to_string(angle));
}

TEST(Fairing, JoinsTheDiagonalOfAnImage) {
    const Dataset diagonal = image(8, [](glm::dvec3 p) { return p.x == p.y ? 1 : 0; });
    const std::array saddles{0.633, 0.648, 0.701, 0.679};
    for (int iterations = 0; iterations < std::ssize(saddles); ++iterations) {
        const FieldSample saddle = faired(diagonal, iterations)->at({3.5, 3.5, 0.3});
        EXPECT_NEAR(saddle.value, saddles.at(iterations), 1e-3) << iterations;
        EXPECT_NEAR(saddle.gradient.z, 0, 1e-12);
    }
}

TEST(Fairing, RoundsADiscInAnImage) {
    const glm::dvec3 centre(4.3, 4.6, 0);
    const Dataset disc = image(10, [&](glm::dvec3 p) { return std::clamp(3.7 - glm::distance(p, centre), 0.0, 1.0); });
    EXPECT_GT(angleOnBall(*faired(disc, 0), centre, 3.2, {1, 1, 0}), 7.0);
    EXPECT_LT(angleOnBall(*faired(disc), centre, 3.2, {1, 1, 0}), 5.0);
}

TEST(Fairing, StartsFromTheThinPlateStencil) {
    const auto field = faired(sampleField(glm::ivec3(7), [](glm::dvec3 p) { return p == glm::dvec3(3) ? 1 : 0; }), 0);
    EXPECT_NEAR(field->at({2, 3, 3}).gradient.x, 0.3948046967, 1e-7);
    EXPECT_NEAR(field->at({2, 2, 3}).gradient.x, 0.0271899855, 1e-7);
    EXPECT_NEAR(field->at({2, 2, 2}).gradient.x, -0.0008911596, 1e-7);
}

TEST(Fairing, KeepsALinearFieldUpToTheEdgeOfAnyGrid) {
    const auto ramp = [](glm::dvec3 p) { return 0.3 * p.x - 1.7 * p.y + 0.9 * p.z + 5; };
    for (const glm::ivec3 size : {glm::ivec3(2), glm::ivec3(3, 2, 6), glm::ivec3(5, 4, 3)}) {
        for (const double step : {1.0, 4.0, 1000.0}) {
            const Dataset dataset = sampleField(size, ramp, Placement::axisAligned({}, {1, 1, step}));
            EXPECT_LT(largestDifference(*faired(dataset), ramp), step == 1 ? 1e-10 : 1e-3) << size.x << ", " << step;
        }
    }
}

TEST(Fairing, CommutesWithUnitsAndWithTurningTheAxes) {
    const Dataset noise = noiseVolume({6, 5, 4}, 1, Placement::axisAligned({}, {1, 1, 3}));
    const auto field = faired(noise);
    const auto turned = faired(sampleField(
        {4, 6, 5}, [&](glm::dvec3 p) { return 7e-60 - 2e-60 * noise.volume->at({p.y, p.z, p.x}); },
        Placement::axisAligned({}, {6, 2, 2})));
    EXPECT_LT(
        largestDifference(*field, [&](glm::dvec3 p) { return (7e-60 - turned->at({p.z, p.x, p.y}).value) / 2e-60; }),
        1e-3);
    const auto cubic = faired(noiseVolume({6, 5, 4}, 1));
    EXPECT_GT(largestDifference(*field, [&](glm::dvec3 p) { return cubic->at(p).value; }), 0.02) << "spacing counts";
}

TEST(Fairing, AgreesBetweenInstructionSets) {
    const Dataset noise = noiseVolume({7, 6, 5}, 2);
    const auto best = faired(noise);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        const auto other = faired(noise);
        hwy::SetSupportedTargetsForTest(0);
        EXPECT_LT(largestDifference(*best, [&](glm::dvec3 p) { return other->at(p).value; }), 1e-3)
            << hwy::TargetName(target);
    }
}

TEST(Fairing, CanBeCancelled) {
    Progress progress;
    progress.cancel();
    EXPECT_THROW((void)reconstruct(noiseVolume(glm::ivec3(8), 1), kernelNamed("faired"), progress), Cancelled);
}

TEST(PreparationTime, OffersARegionOfTheRightShare) {
    EXPECT_EQ(regionToPrepare(noiseVolume({41, 21, 2}, 1), 80, 10), (GridBox{{10, 5, 0}, {20, 10, 2}}));
    EXPECT_EQ(roughDuration(42), "about 40 seconds");
    EXPECT_EQ(roughDuration(290), "about 5 minutes");
}

}  // namespace
}  // namespace isocast::test
