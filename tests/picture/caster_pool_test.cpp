#include "picture/live/caster_pool.h"

#include <gtest/gtest.h>

#include "core/error.h"
#include "picture/waiting.h"
#include "scene/options/request.h"
#include "support/devices.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

class Pool : public testing::Test {
protected:
    [[nodiscard]] CasterPool::Key keyOf(const Kernel& kernel) const { return {fields, kernel, {}, device}; }

    CasterPool::Status settled(const CasterPool::Key& key) {
        EXPECT_TRUE(eventually([&] { return !pool.status(key).isPreparing(); }));
        return pool.status(key);
    }

    EndlessKernel endless;
    std::shared_ptr<FieldCache> fields = fieldsOf(noiseVolume(glm::ivec3(6), 1));
    const RenderDevice device = bestDevice();
    const Scene scene = makeScene(*fields->dataset(), {}, 1);
    std::atomic<int> changes = 0;
    CasterPool pool{[this] { ++changes; }};
};

TEST_F(Pool, KeepsWhatIsStillWantedAndFreesTheRest) {
    const CasterPool::Key kept = keyOf(kernelNamed("trilinear"));
    const CasterPool::Key dropped = keyOf(kernelNamed("nearest"));
    pool.want({kept, dropped, kept}, scene);
    const std::shared_ptr<Caster> first = settled(kept).caster;
    const std::weak_ptr<Caster> second = settled(dropped).caster;
    ASSERT_TRUE(first && !second.expired());
    EXPECT_TRUE(eventually([&] { return changes == 2; })) << "a key that is given twice is prepared once";

    pool.want({kept}, scene);
    EXPECT_EQ(pool.status(kept).caster, first);
    EXPECT_TRUE(second.expired());
}

TEST_F(Pool, DoesNotLetASlowKernelHoldUpTheOthersAndCancelsIt) {
    pool.want({keyOf(endless.kernel), keyOf(kernelNamed("trilinear"))}, scene);
    EXPECT_TRUE(settled(keyOf(kernelNamed("trilinear"))).caster);
    EXPECT_TRUE(eventually([&] { return pool.status(keyOf(endless.kernel)).progress.stage == "Toiling"; }));
    pool.want({}, scene);
    EXPECT_TRUE(eventually([&] { return endless.stopped == 1; }));
}

TEST_F(Pool, ReportsAFailureAndGoesOn) {
    Kernel failing = defaultKernel();
    failing.makeField = [](const KernelChoice&, const Dataset&, Progress&) -> std::unique_ptr<Field> {
        throw Error("No room.");
    };
    pool.want({keyOf(failing), keyOf(kernelNamed("trilinear"))}, scene);
    EXPECT_EQ(settled(keyOf(failing)).message, "No room.");
    EXPECT_TRUE(settled(keyOf(kernelNamed("trilinear"))).caster);
}

}  // namespace
}  // namespace isocast::test
