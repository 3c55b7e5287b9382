// The piece walk, through an integrator that knows nothing of surfaces.
#include "trace/piece_walk.h"

#include <cmath>

#include <glm/geometric.hpp>

#include "support/every_kernel.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

/// The integral of a Bernstein polynomial is its length times the mean of its coefficients.
double integrate(PieceWalk walk) {
    double integral = 0;
    walk.walkPieces([&](const Piece& piece) {
        const int count = piece.polynomial.degree() + 1;
        double mean = walk.base();
        for (int i = 0; i < count; ++i) {
            mean += piece.polynomial[i] / count;
        }
        integral += (piece.span.high - piece.span.low) * mean;
        return false;
    });
    return integral;
}

class Pieces : public KernelTest {
protected:
    /// Noise in two slabs across a long volume, and zero elsewhere.
    PreparedField twoSlabs() {
        const auto field = [&](glm::dvec3 p) { return std::abs(std::abs(p.x - 50) - 35) < 3 ? random.uniform() : 0; };
        return {sampleField({100, 6, 6}, field), kernel(), progress};
    }

    /// It passes through both ends of that volume, at the parameters 0 and 1.
    Ray lengthwiseRay() {
        const glm::dvec3 origin = random.inBox({0, 0, 0}, {0, 5, 5});
        return {origin, random.inBox({99, 0, 0}, {99, 5, 5}) - origin};
    }

    static constexpr double negligible = 1e-5;
    const Interest notZero{.values = {{allValues.low, -negligible}, {negligible, allValues.high}}};
    Random random{7};
};

TEST_P(Pieces, IntegrateALinearFieldWithinARegion) {
    const PreparedField ramp(sampleField({41, 6, 6}, [](glm::dvec3 p) { return p.x; }), kernel(), progress);
    const Interest interest{.values = {allValues}, .region = {.crop = Box{{17.5, 0, 0}, {24.5, 5, 5}}}};
    for (const Skipping skipping : {Skipping::On, Skipping::Off}) {
        for (const Ray& ray : {Ray{{0, 2, 3}, {1, 0, 0}}, Ray{{26, 0.2, 4.9}, {-1, 0.5, -0.4}}}) {
            EXPECT_NEAR(integrate({ramp, ray, interest, 15, skipping}), 7 * 21, 1e-4);
        }
    }
}

TEST_P(Pieces, GiveTheIntegralOfDenseSamplingWithAndWithoutSkipping) {
    const PreparedField slabs = twoSlabs();
    for (int trial = 0; trial < 3; ++trial) {
        const Ray ray = lengthwiseRay();
        constexpr int steps = 99 * 100;
        double sampled = 0;
        for (int step = 0; step < steps; ++step) {
            sampled += slabs.field->at(ray.at((step + 0.5) / steps)).value / steps;
        }
        const double whole = integrate({slabs, ray, notZero, 0.3, Skipping::Off});
        EXPECT_NEAR(whole, sampled, isContinuous() ? 1e-6 : 1e-4);
        EXPECT_NEAR(integrate({slabs, ray, notZero, 0.3}), whole, negligible);
    }
}

TEST_P(Pieces, LieOnTheRayAndTellOfEachGap) {
    const PreparedField slabs = twoSlabs();
    const Ray ray = lengthwiseRay();
    double reached = 0;
    int gaps = 0;
    PieceWalk(slabs, ray, notZero, 0).walkPieces([&](const Piece& piece) {
        const glm::dvec3 corner = glm::dvec3(piece.cell) + slabs.field->cellOffset();
        EXPECT_LT(glm::distance(corner + piece.segment.from, ray.at(piece.span.low)), 1e-9);
        EXPECT_LT(glm::distance(corner + piece.segment.to, ray.at(piece.span.high)), 1e-9);
        EXPECT_EQ(piece.followsSkip, std::abs(piece.span.low - reached) > 1e-12);
        reached = piece.span.high;
        gaps += piece.followsSkip ? 1 : 0;
        return false;
    });
    EXPECT_GT(gaps, 0);
}

INSTANTIATE_TEST_SUITE_P(, Pieces, everyKernel(), kernelLabel);

TEST(ValueSet, GrowsItsLastIntervalOnceItIsFull) {
    EXPECT_EQ(ValueSet({{0, 0}, {1, 1}, {2, 2}, {3, 3}, {5, 6}}), ValueSet({{0, 0}, {1, 1}, {2, 2}, {3, 6}}));
}

}  // namespace
}  // namespace isocast::test
