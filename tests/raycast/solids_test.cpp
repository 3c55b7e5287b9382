// Bands, caps, clips and paging in every kernel's shader, against the CPU tracer.
#include <glm/geometric.hpp>

#include "support/agreement.h"
#include "support/devices.h"
#include "support/every_kernel.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

/// Four surfaces in noise of a dozen pages, cut by a box and a plane.
class CutSolids : public KernelTest {
protected:
    struct View {
        double distance;
        bool isSolidBelow;
        bool hasCaps;
    };

    RayBatch batchFor(const View& view) {
        const glm::dvec3 middle = placement.toWorld({9, 6.5, 5});
        RayBatch batch{Viewport({middle + view.distance * random.direction(), middle}, {24, 24}), 0};
        batch.solids.isovalues = {0.42, 0.49, 0.55, 0.62};
        batch.solids.isSolidBelow = view.isSolidBelow;
        batch.solids.hasCaps = view.hasCaps;
        const glm::dvec3 normal = random.direction();
        batch.solids.region = {HalfSpace{normal, glm::dot(normal, middle) + 2}, Box{{1.3, -4, 2}, {30, 11.5, 9}}};
        return batch;
    }

    /// It holds one page at a time.
    std::unique_ptr<Caster> pagingCaster() {
        return makeGlCaster(prepared, {.budget = gl::MemoryBudget{1}, .tileSide = 24});
    }

    /// The last is from within the volume.
    static constexpr std::array<View, 4> views{
        {{30, false, true}, {30, true, true}, {30, false, false}, {0.4, true, true}}};
    const Placement placement{{3, -2, 1}, {{1, 0.2, 0}, {0, -0.8, 0}, {0.3, 0, 1.4}}};
    const std::shared_ptr<PreparedField> prepared =
        std::make_shared<PreparedField>(noiseVolume({19, 14, 11}, 4, placement), kernel(), progress);
    Random random{8};
};

TEST_P(CutSolids, HaveTheTracersHitsAndCapsWhilePaging) {
    const auto caster = pagingCaster();
    for (const View& view : views) {
        const RayBatch batch = batchFor(view);
        const HitMap hits = caster->trace(batch, progress);
        EXPECT_TRUE(agreesWithTracer(hits, *prepared, batch, 100));
        const auto caps = std::ranges::count_if(hits.pixels(), [](const auto& hit) { return hit && hit->isCap; });
        if (view.distance > 1) {
            EXPECT_EQ(caps > 20, view.hasCaps) << caps;
        }
    }
}

TEST_P(CutSolids, BlendAsOnTheCpuWithAndWithoutPaging) {
    const Shading shading{
        {{{0.9, 0.2, 0.1}, 0.2}, {{0.1, 0.8, 0.2}, 0.3}, {{0.2, 0.3, 0.9}, 0.25}, {{0.8, 0.8, 0.1}, 0.5}}};
    const auto roomy = makeGlCaster(prepared, {.tileSide = 24});
    const auto paging = pagingCaster();
    for (const View& view : views) {
        const RayBatch batch = batchFor(view);
        const Image image = roomy->draw({batch, shading}, progress);
        const Image truth = makeCpuCaster(prepared)->draw({batch, shading}, progress);
        int differing = 0;
        forEachPoint({image.size(), 1}, [&](glm::ivec2 pixel) {
            differing += glm::distance(glm::vec4(image[pixel]), glm::vec4(truth[pixel])) > 2.5F ? 1 : 0;
        });
        EXPECT_LE(differing, 3);  // Where the gradient jumps or a ray grazes, the two may differ.
        EXPECT_GT(std::ranges::count_if(image.pixels(), [](Colour colour) { return colour.a > 128; }), 50);
        EXPECT_EQ(paging->draw({batch, shading}, progress), image);
    }
    EXPECT_LT(paging->gpuBytes(), roomy->gpuBytes() / 4);
}

INSTANTIATE_TEST_SUITE_P(, CutSolids, everyKernel(), kernelLabel);

}  // namespace
}  // namespace isocast::test
