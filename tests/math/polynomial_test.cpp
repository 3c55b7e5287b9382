#include <algorithm>
#include <vector>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "math/partition.h"
#include "math/roots.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

/// The product of (t - root) over all roots.
Bernstein withRoots(const std::vector<double>& roots, double sign = 1) {
    Bernstein product{sign};
    for (const double root : roots) {
        const int n = product.degree() + 1;
        Bernstein next(n);
        for (int i = 0; i < n; ++i) {
            next[i] -= product[i] * root * (n - i) / n;
            next[i + 1] += product[i] * (1 - root) * (i + 1) / n;
        }
        product = next;
    }
    return product;
}

TEST(Bernstein, GivesTheValueAndTheSlopeOfAProductOfRoots) {
    Random random(2);
    for (int degree = 0; degree <= Bernstein::maxDegree; ++degree) {
        std::vector<double> roots(degree);
        std::ranges::generate(roots, [&] { return random.uniform(); });
        for (const double t : {0.0, random.uniform(), 1.0}) {
            ValueAndSlope product{1, 0};
            for (const double root : roots) {
                product = {product.value * (t - root), product.slope * (t - root) + product.value};
            }
            const ValueAndSlope found = withRoots(roots).withSlope(t);
            EXPECT_NEAR(found.value, product.value, 1e-14);
            EXPECT_NEAR(found.slope, product.slope, 1e-13);
        }
    }
}

TEST(FirstCrossing, IsTheLeastRootWithinTheUnitInterval) {
    Random random(1);
    for (int trial = 0; trial < 3000; ++trial) {
        std::vector<double> roots(1 + trial % Bernstein::maxDegree);
        std::ranges::generate(roots, [&] { return random.uniform(-2, 3); });
        const auto found = firstCrossing(withRoots(roots, trial % 2 == 0 ? 1 : -1));
        std::erase_if(roots, [](double root) { return root < 0 || root > 1; });
        ASSERT_EQ(found.has_value(), !roots.empty());
        if (found) {
            EXPECT_NEAR(*found, std::ranges::min(roots), 1e-8);
        }
    }
}

TEST(FirstCrossing, SeparatesRootsThatNearlyCoincide) {
    EXPECT_NEAR(firstCrossing(withRoots({0.3, 0.300001})).value(), 0.3, 1e-9);
    EXPECT_NEAR(firstCrossing(withRoots({0.3, 0.300001, 0.9, -1})).value(), 0.3, 1e-9);
}

TEST(FirstCrossing, KeepsItsDigitsWhenAQuadraticIsNearlyLinear) {
    EXPECT_NEAR(firstCrossing(withRoots({0.25, 1e13})).value(), 0.25, 1e-15);
    EXPECT_EQ(firstCrossing({-1, 1, 3}), 0.25);
}

TEST(FirstCrossing, CountsZeroAsAbove) {
    EXPECT_EQ(firstCrossing({0, 0, 0}), std::nullopt);
    EXPECT_EQ(firstCrossing({0, 1, 2, 0}), std::nullopt);
    EXPECT_EQ(firstCrossing({0, 0, -1}), 0);
    EXPECT_EQ(firstCrossing({-1, 0, 0}), 1);
    EXPECT_NEAR(firstCrossing(withRoots({0, 0.5, 2})).value(), 0.5, 1e-12);
    EXPECT_NEAR(firstCrossing(withRoots({0.5, 1, 2})).value(), 0.5, 1e-12);
}

TEST(Partition, CutsASegmentIntoPartsThatEachStayInOneTetrahedron) {
    Random random(2);
    for (const Partition partition : {Partition::Type6, Partition::Type6Halved}) {
        for (int trial = 0; trial < 500; ++trial) {
            const Segment segment{random.inBox(glm::dvec3(0), glm::dvec3(1)),
                                  random.inBox(glm::dvec3(0), glm::dvec3(1))};
            for (double from = 0; from < 1;) {
                const double to = nextCut(segment, partition, from);
                const CubeFrame frame(segment.at((from + to) / 2));
                for (const double end : {from, to}) {
                    const glm::dvec4 weights = barycentrics(frame.toFrame(segment.at(end)), partition);
                    EXPECT_GT(std::min({weights.x, weights.y, weights.z, weights.w}), -1e-14);
                    EXPECT_NEAR(glm::dot(weights, glm::dvec4(1)), 1, 1e-14);
                }
                from = to;
            }
        }
    }
}

}  // namespace
}  // namespace isocast::test
