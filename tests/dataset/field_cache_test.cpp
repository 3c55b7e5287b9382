#include "dataset/field_cache.h"

#include <atomic>
#include <future>

#include <gtest/gtest.h>

#include "kernels/catalogue.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

TEST(FieldCache, MakesAFieldOnceForAllWhoHoldItAndThenLetsItGo) {
    std::atomic<int> made = 0;
    Kernel counted = defaultKernel();
    counted.makeField = [&made](const KernelChoice& kernel, const Dataset& dataset, Progress& progress) {
        ++made;
        return defaultKernel().makeField(kernel, dataset, progress);
    };
    const auto fields = fieldsOf(noiseVolume(glm::ivec3(9), 1));
    Progress progress;
    auto other = std::async(std::launch::async, [&] { return fields->field(counted, Subset::Whole, progress); });
    auto mine = fields->field(counted, Subset::Whole, progress);
    EXPECT_EQ(other.get(), mine);
    EXPECT_EQ(made, 1);
    EXPECT_EQ(fields->field(counted, Subset::Holdout, progress)->volume().size(), glm::ivec3(5));

    EXPECT_EQ(fields->find(counted, Subset::Whole), mine);
    mine.reset();
    EXPECT_EQ(fields->find(counted, Subset::Whole), nullptr);
}

}  // namespace

}  // namespace isocast::test
