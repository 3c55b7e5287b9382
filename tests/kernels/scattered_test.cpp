// The spline that is fitted to scattered points.
#include <cmath>
#include <fstream>
#include <map>
#include <sstream>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "analysis/error_figures.h"
#include "core/error.h"
#include "dataset/open_dataset.h"
#include "kernels/kernel_choice.h"
#include "kernels/scattered/extension.h"
#include "support/scattered_fit.h"
#include "trace/tracer.h"

namespace isocast::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

class Scattered : public ScatteredFit {
protected:
    Dataset sampleBumps(int count, double noise = 0, double smoothing = 0) {
        return openDataset(
            {.source = "synthetic:exponential", .points = {.smoothing = smoothing}, .sampling = {count, noise}},
            progress);
    }
    std::shared_ptr<const Field> fieldOf(const Dataset& dataset) { return reconstruct(dataset, kernel, progress); }

    /// Table 1 of Rössl et al. has the mean error at the points, and the largest anywhere, without the outer cubes.
    void expectBetterThanThePaper(int count, int cubes, double mean, double largest) {
        const Dataset dataset = sampleBumps(count);
        const auto field = fieldOf(dataset);
        double ours = figureOf(dataset, "interior_max_error");
        const int steps = cubes < 20 ? 4 : 6;
        forEachPoint(glm::ivec3(steps * (cubes - 2) + 1), [&](glm::dvec3 step) {
            const glm::dvec3 point = 1.0 + step / (1.0 * steps);
            ours = std::max(ours, std::abs(field->at(point).value - dataset.truth(point / (1.0 * cubes)).value));
        });
        fmt::print("{} points: mean {:.2e}, largest {:.2e}\n", count, figureOf(dataset, "interior_mean_error"), ours);
        EXPECT_EQ(figureOf(dataset, "cubes"), cubes);
        EXPECT_LT(figureOf(dataset, "interior_mean_error"), mean / 2);
        EXPECT_LT(ours, largest);
    }
};

TEST_F(Scattered, HalvesThePapersErrors) {
    expectBetterThanThePaper(8'000, 9, 7.6832e-4, 9.22203e-3);
    expectBetterThanThePaper(16'000, 11, 3.0479e-4, 4.29214e-3);
    expectBetterThanThePaper(32'000, 14, 1.0208e-4, 1.68576e-3);
    expectBetterThanThePaper(64'000, 18, 3.375e-5, 6.2212e-4);
    expectBetterThanThePaper(128'000, 23, 1.175e-5, 2.3703e-4);
}

// Slow: docs/measurements.md has the command.
TEST_F(Scattered, DISABLED_HalvesThePapersErrorsUpToAMillion) {
    expectBetterThanThePaper(256'000, 29, 4.41e-6, 9.686e-5);
    expectBetterThanThePaper(512'000, 37, 1.60e-6, 4.275e-5);
    expectBetterThanThePaper(1'024'000, 46, 6.5e-7, 1.765e-5);
}

TEST_F(Scattered, ReproducesCubicsInAnyBoxAndOnAMap) {
    const auto cubic = [](glm::dvec3 u) {
        return 1 + u.x * u.y * u.z - 2 * u.x * u.x * u.x + u.y * u.z * u.z + u.z - u.y * u.y;
    };
    const glm::dvec3 origin(5'412'345, 7'000'000, -300);
    for (const glm::dvec3 extent : {glm::dvec3(100), {4000, 900, 30}, {50, 40, 9000}}) {
        const Dataset dataset = fit(3000, [&] {
            const glm::dvec3 position = origin + extent * inUnitCube();
            return ScatteredPoint{position, cubic((position - origin) / extent)};
        });
        EXPECT_THAT(dataset.warnings, testing::IsEmpty());
        EXPECT_LT(figureOf(dataset, "max_error"), 1e-9);
        const auto field = fieldOf(dataset);
        for (int trial = 0; trial < 500; ++trial) {
            const glm::dvec3 position = random.inBox(dataset.points->low, dataset.points->high);
            ASSERT_NEAR(field->probe(position)->value, cubic((position - origin) / extent), 1e-9);
        }
    }
}

/// The coefficients by their places, from a table of the extension's rules that was derived in exact arithmetic.
class RuleTable {
public:
    RuleTable(std::istream& text, const BlackNets& nets) : nets_(nets) {
        for (std::string line; std::getline(text, line);) {
            std::istringstream numbers(line.substr(1));
            const std::vector<int> rule{std::istream_iterator<int>(numbers), {}};
            if (line.starts_with('R')) {
                rules_[{rule[1], rule[2], rule[3]}] = rule;
            }
        }
    }

    [[nodiscard]] double at(glm::ivec3 place) const {
        glm::ivec3 owner = glm::floor(glm::dvec3(place) / 6.0);
        owner.x -= isBlack(owner) ? 0 : 1;
        const glm::ivec3 slot = place - 6 * owner;
        const auto found = rules_.find({slot.x, slot.y, slot.z});
        if (found == rules_.end()) {
            return nets_[owner](slot.x, slot.y, slot.z);
        }
        const std::vector<int>& rule = found->second;
        double sum = 0;
        for (std::size_t term = 6; term < rule.size(); term += 4) {
            sum += rule[term] * at(6 * owner + glm::ivec3(rule[term + 1], rule[term + 2], rule[term + 3]));
        }
        return sum / rule[4];
    }

private:
    const BlackNets& nets_;
    std::map<std::array<int, 3>, std::vector<int>> rules_;
};

TEST_F(Scattered, ExtendsByTheReferenceRules) {
    std::ifstream text(ISOCAST_REFERENCE_DIR "/scattered-rules.txt");
    ASSERT_TRUE(text);
    BlackNets nets({3, 2, 2});
    forEachPoint(nets.size(), [&](glm::ivec3 step) {
        std::ranges::generate(nets[BlackNets::firstCube + step].coefficients, [&] { return random.uniform(); });
    });
    const ScatteredSpline spline = extendToSpline(nets, progress);
    const RuleTable rules(text, nets);
    for (int trial = 0; trial < 1500; ++trial) {
        const glm::ivec3 cube = random.inBox(glm::dvec3(0), spline.cubes);
        const CubeFrame frame(inUnitCube());
        const TetrahedralPolynomial piece = splinePiece(spline, cube, frame, 0);
        int next = 0;
        TetrahedralPolynomial::forEachExponent(3, [&](glm::dvec4 exponents) {
            const glm::ivec3 place = frame.fromFrame(frameVertices(Partition::Type6) * exponents);
            ASSERT_NEAR(piece[next++], rules.at(6 * cube + 3 + place), 1e-12);
        });
    }
}

TEST_F(Scattered, IsC1AcrossFacesAndHasTheGradientAndBoundsOfItsValues) {
    const auto field = fieldOf(fitNoise(700));
    const CellBounds bounds = field->bound({glm::ivec3(0), field->cellCount()});
    for (int trial = 0; trial < 20'000; ++trial) {
        const glm::ivec3 cell = random.inBox(glm::dvec3(0), field->cellCount() - 1);
        glm::dvec3 point = inUnitCube();
        const glm::dvec3 step = 1e-7 * random.direction();
        const FieldSample sample = field->evaluate(cell, point);
        ASSERT_NEAR(field->evaluate(cell, point + step).value - sample.value, glm::dot(sample.gradient, step), 1e-9);
        ASSERT_GE(sample.value, bounds.low[cell]);
        ASSERT_LE(sample.value, bounds.high[cell]);

        glm::ivec3 across(0);
        across[trial % 3] = 1;
        point[trial % 3] = 1;
        const FieldSample before = field->evaluate(cell, point);
        const FieldSample after = field->evaluate(cell + across, point - glm::dvec3(across));
        ASSERT_NEAR(before.value, after.value, 1e-12);
        ASSERT_LT(glm::distance(before.gradient, after.gradient), 1e-11);
    }
}

TEST_F(Scattered, FitsFewFlatAndRepeatedPointsAtALowerDegree) {
    const Dataset few = fit(8, [&] {
        const glm::dvec3 position = inUnitCube();
        return ScatteredPoint{position, position.x - 2 * position.z};
    });
    EXPECT_LT(figureOf(few, "max_error"), 1e-12);
    EXPECT_THAT(few.warnings, Contains(HasSubstr("lower degree")));

    const Dataset flat = fit(2000, [&] {
        const glm::dvec3 position = inUnitCube() * glm::dvec3(1, 1, 0);
        return ScatteredPoint{position, position.x};
    });
    EXPECT_NEAR(fieldOf(flat)->probe({0.3, 0.5, 0})->value, 0.3, 0.05);
    EXPECT_THAT(flat.warnings, Contains(HasSubstr("lower degree")));

    double value = 0;
    const Dataset repeated = fit(99, [&] { return ScatteredPoint{{1, 2, 3}, ++value}; });
    EXPECT_DOUBLE_EQ(fieldOf(repeated)->probe({1, 2, 3})->value, 50);
    EXPECT_EQ(figureOf(repeated, "points"), 99);
    EXPECT_THAT(repeated.warnings, Contains(HasSubstr("99 points lie at 1")));
}

TEST_F(Scattered, FollowsLayersAlongBoreholesThatLieFarApart) {
    const auto layers = [](glm::dvec3 p) { return std::sin(p.z / 8) + (p.x - p.y) / 1000; };
    int index = 0;
    glm::dvec3 position(0);
    const Dataset boreholes = fit(12 * 200, [&] {
        position = index % 200 == 0 ? 1000.0 * inUnitCube() : position;
        position.z = index++ % 200 / 2.0;
        return ScatteredPoint{position, layers(position)};
    });
    EXPECT_LT(figureOf(boreholes, "mean_error"), 0.05);
    for (int z = 0; z < 100; z += 9) {
        const glm::dvec3 between(500, 500, z);
        EXPECT_NEAR(fieldOf(boreholes)->probe(between)->value, layers(between), 0.2);
    }
}

TEST_F(Scattered, HidesSurfaceFarFromAnyPointUnlessAsked) {
    for (const bool keeps : {false, true}) {
        const auto inTwoSlabs = [&] {
            glm::dvec3 position = inUnitCube();
            position.x += position.x < 0.5 ? 0 : 4;
            return ScatteredPoint{position, position.z};
        };
        const PreparedField prepared(fit(2000, inTwoSlabs, {.keepsFarSurface = keeps}), kernel, progress);
        EXPECT_NEAR(firstHit(prepared, {{0.2, 0.5, 2}, {0, 0, -1}}, 0.4)->position.z, 0.4, 1e-9);
        EXPECT_EQ(firstHit(prepared, {{2.5, 0.5, 2}, {0, 0, -1}}, 0.4).has_value(), keeps);
    }
}

TEST_F(Scattered, SmoothingDampsNoiseAndHoldingOutShowsIt) {
    const auto errorOf = [&](const Dataset& dataset, const Reference& reference) {
        return *ErrorMeter(*fieldsOf(dataset), reference, progress)
                    .measure({dataset, kernel, progress}, 9, progress)
                    .rmsError;
    };
    const double noise = 0.05 / std::sqrt(3);
    const Dataset rough = sampleBumps(16'000, 0.05);
    EXPECT_LT(errorOf(rough, {}), 0.65 * noise);
    EXPECT_LT(errorOf(sampleBumps(16'000, 0.05, 1), {}), 0.35 * noise);
    // A fit follows the noise of its own points, but cannot know that of others.
    EXPECT_LT(figureOf(rough, "mean_error"), 0.05 / 2);
    EXPECT_NEAR(errorOf(rough, {Reference::Kind::Holdout}), 1.2 * noise, 0.2 * noise);
}

TEST_F(Scattered, RefusesWhatCannotBeFittedAndCanBeCancelled) {
    const Dataset grid = noiseVolume(glm::ivec3(4), 1);
    EXPECT_THAT([&] { fieldOf(grid); }, testing::ThrowsMessage<Error>(HasSubstr("needs scattered points")));
    EXPECT_THAT(kernelsFor(grid), testing::Not(Contains(&kernel)));
    EXPECT_THROW(sampleBumps(100, 0, -1), LoadError);
    progress.cancel();
    EXPECT_THROW(fitNoise(100), Cancelled);
}

}  // namespace
}  // namespace isocast::test
