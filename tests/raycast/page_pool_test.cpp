#include "raycast/gl/page_pool.h"

#include <gmock/gmock.h>

#include "kernels/catalogue.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

using testing::IsEmpty;
using testing::UnorderedElementsAre;

/// A pool for a field of 6^3 pages, in a budget that other casters may join.
class Pool : public testing::Test {
protected:
    gl::PagePool poolWithin(std::size_t pages, std::size_t mostTexels = SIZE_MAX) {
        // A budget keeps an eighth free.
        share.emplace(budget, [&] { return pages * layout.bytesPerPage() * 8 / 7 + 8; });
        return {layout, *share, 0, mostTexels};
    }

    std::vector<std::size_t> load(gl::PagePool& pool, const std::vector<std::size_t>& pages) {
        return pool.load(pages, progress);
    }

    Progress progress;
    const PreparedField prepared{noiseVolume(glm::ivec3(49), 1), kernelNamed("trilinear"), progress};
    const gl::PageLayout layout{prepared};
    const gl::Context context;
    const gl::Context::Current current{context};
    const std::shared_ptr<MemoryBudget> budget = std::make_shared<MemoryBudget>();
    std::optional<MemoryBudget::Share> share;
};

TEST_F(Pool, EvictsTheOldestPageThatIsNotWanted) {
    gl::PagePool pool = poolWithin(3);
    pool.reserve(100);
    ASSERT_EQ(pool.capacity(), 3);
    EXPECT_THAT(load(pool, {10, 11, 12}), UnorderedElementsAre(10, 11, 12));
    EXPECT_THAT(load(pool, {12, 10}), IsEmpty());

    const int freed = pool.slotOf(11);
    EXPECT_THAT(load(pool, {13, 10}), UnorderedElementsAre(13, 11));
    EXPECT_LT(pool.slotOf(11), 0);
    EXPECT_EQ(pool.slotOf(13), freed);
    EXPECT_THAT((std::vector{pool.slotOf(10), pool.slotOf(12), pool.slotOf(13)}), UnorderedElementsAre(0, 1, 2));
}

TEST_F(Pool, KeepsItsPagesUntilItHasToGrow) {
    gl::PagePool pool = poolWithin(1000);
    pool.reserve(10);
    const std::size_t first = pool.capacity();
    load(pool, {5});
    pool.reserve(11);
    EXPECT_EQ(pool.capacity(), first);
    EXPECT_GE(pool.slotOf(5), 0);

    pool.reserve(first + 1);
    EXPECT_GT(pool.capacity(), first);
    EXPECT_LT(pool.slotOf(5), 0);
    pool.reserve(1000);
    EXPECT_EQ(pool.capacity(), pointCount(layout.pageCount()));
}

TEST_F(Pool, GivesRoomToAnotherCasterAndTakesItBack) {
    gl::PagePool pool = poolWithin(40);
    pool.reserve(100);
    EXPECT_EQ(pool.capacity(), 40);
    {
        const MemoryBudget::Share other(budget, {});
        pool.reserve(100);
        EXPECT_EQ(pool.capacity(), 20);
    }
    pool.reserve(100);
    EXPECT_EQ(pool.capacity(), 40);
}

TEST_F(Pool, ShrinksByHalvesForGoodDownToOneSlot) {
    gl::PagePool pool = poolWithin(4);
    pool.reserve(100);
    for (const std::size_t expected : {2, 1}) {
        load(pool, {7});
        EXPECT_TRUE(pool.shrink());
        EXPECT_LT(pool.slotOf(7), 0);
        pool.reserve(100);
        EXPECT_EQ(pool.capacity(), expected);
    }
    EXPECT_FALSE(pool.shrink());
}

TEST_F(Pool, StaysWithinTheDriversLargestTexture) {
    gl::PagePool pool = poolWithin(1000, 6 * layout.lattice().texels() - 1);
    pool.reserve(100);
    EXPECT_EQ(pool.capacity(), 5);
}

}  // namespace
}  // namespace isocast::test
