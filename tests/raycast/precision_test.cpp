#include <cfloat>

#include <gmock/gmock.h>

#include "raycast/render_device.h"
#include "support/agreement.h"
#include "support/devices.h"
#include "support/every_kernel.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

using testing::HasSubstr;

/// A ball in a volume whose far corner holds something else.
class Precision : public KernelTest {
protected:
    /// The device's warning, once its hits of the ball have been held to the tracer's.
    std::string trace(double ballOffset, double corner, std::vector<double> isovalues) {
        const auto field = [&](glm::dvec3 p) {
            return p == glm::dvec3(0) ? corner : ballOffset + std::round(200 - glm::dot(p - centre, p - centre));
        };
        const auto prepared = std::make_shared<PreparedField>(sampleField({96, 20, 20}, field), kernel(), progress);
        RayBatch batch{Viewport({.eye = centre + glm::dvec3(5, -30, 9), .target = centre}, {24, 24}), 0};
        batch.solids.isovalues = std::move(isovalues);
        batch.solids.region.crop = Box{centre - 9.0, centre + 9.0};
        const auto caster = bestDevice().makeCaster(prepared);
        EXPECT_TRUE(agreesWithTracer(caster->trace(batch, progress), *prepared, batch, 150));
        return caster->warning();
    }

    static constexpr glm::dvec3 centre{85, 10, 10};
};

TEST_P(Precision, AFillValueFarAwayChangesNoHitOrTheUserIsTold) {
    EXPECT_EQ(trace(0, 1e22, {163.5}), "");
    for (const double fill : {9.96921e36, double{-FLT_MAX}}) {
        EXPECT_THAT(trace(0, fill, {163.5}), testing::AllOf(HasSubstr("e+3"), HasSubstr("CPU tracer")));
    }
}

TEST_P(Precision, WholeNumbersPastAFloatsDigitsStayApart) {
    EXPECT_EQ(trace(4e9, 0, {4e9 + 163.5}), "");
    EXPECT_THAT(trace(4e9, 0, {5, 4e9 + 163.5}), HasSubstr("too far apart"));
}

TEST_P(Precision, TheWallOfAFillValueHasTheTracersNormals) {
    for (const double fill : {1e6, 1e9, 1e12, 1e20}) {
        const Dataset floored =
            sampleField(glm::ivec3(12), [&](glm::dvec3 p) { return p.z < 3 ? fill : p.z + 0.1 * p.x; });
        const auto prepared = std::make_shared<PreparedField>(floored, kernel(), progress);
        const Viewport viewport({.eye = {5, -9, 30}, .target = {5.5, 5.5, 3}, .fovDegrees = 10}, {12, 12});
        const auto caster = bestDevice().makeCaster(prepared);
        const HitMap hits = caster->trace({viewport, 20}, progress);
        const HitMap truth = makeCpuCaster(prepared)->trace({viewport, 20}, progress);
        const auto isAlike = [](const std::optional<Hit>& a, const std::optional<Hit>& b) {
            return a && b && glm::distance(a->position, b->position) < 0.003 &&
                   glm::distance(a->normal, b->normal) < 0.01;
        };
        EXPECT_TRUE(std::ranges::equal(hits.pixels(), truth.pixels(), isAlike)) << fill << caster->warning();
    }
}

INSTANTIATE_TEST_SUITE_P(, Precision, everyKernel(), kernelLabel);

TEST(Tracer, FindsASurfaceBesideAnOutlierBeyondAnyFloat) {
    Progress progress;
    const Dataset ramp = sampleField({24, 4, 4}, [](glm::dvec3 p) { return p == glm::dvec3(0) ? -1e300 : p.x; });
    const PreparedField prepared(ramp, kernelNamed("trilinear"), progress);
    EXPECT_NEAR(firstHit(prepared, {{30, 2, 2}, {-1, 0, 0}}, 17.25).value().position.x, 17.25, 1e-12);
}

}  // namespace

}  // namespace isocast::test
