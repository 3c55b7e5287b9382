#include "raycast/memory_budget.h"

#include <gtest/gtest.h>

#include "kernels/catalogue.h"
#include "support/agreement.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

TEST(MemoryBudget, IsNeverExceededAndEndsInEqualShares) {
    const auto budget = std::make_shared<MemoryBudget>();
    const auto total = [] { return std::size_t{8000}; };
    MemoryBudget::Share first(budget, total);
    EXPECT_EQ(first.hold(9000), 7000);
    {
        MemoryBudget::Share second(budget, total);
        EXPECT_EQ(second.hold(9000), 1000) << "the first has not drawn since";
        EXPECT_EQ(first.hold(9000), 3500);
        EXPECT_EQ(second.hold(9000), 3500);
    }
    EXPECT_EQ(first.allowance(), 7000);
}

TEST(MemoryBudget, HoldsSixCastersTogetherAndChangesNoHit) {
    constexpr std::size_t total = 3'000'000;
    Progress progress;
    const auto budget = std::make_shared<MemoryBudget>();
    const MemoryBudget::Share setsTheTotal(budget, [] { return total; });
    const auto prepared = std::make_shared<PreparedField>(noiseVolume(glm::ivec3(40), 3), defaultKernel(), progress);
    const RayBatch batch{Viewport({.eye = {90, -60, 70}, .target = glm::dvec3(20)}, {24, 24}), 0.6};
    std::vector<std::unique_ptr<Caster>> panes;
    for (int count = 1; count <= 6; ++count) {
        panes.push_back(makeGlCaster(prepared, progress, {.budget = budget}));
        std::size_t held = 0;
        for (const auto& pane : panes) {
            EXPECT_TRUE(agreesWithTracer(pane->trace(batch, progress), *prepared, batch, 100));
            held += pane->gpuBytes();
        }
        EXPECT_LE(held, total);
        EXPECT_GT(held, total / 3);
    }
}

}  // namespace

}  // namespace isocast::test
