#include "raycast/gl/pages/page_pool.h"

#include <gmock/gmock.h>

#include "kernels/catalogue.h"
#include "support/devices.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

using testing::IsEmpty;
using testing::UnorderedElementsAre;

TEST(FairLimit, GivesTheModestAllAndTheOthersEqualPartsOfTheRest) {
    EXPECT_GE(gl::fairLimit({10, 20, 70}, 100), 70);
    EXPECT_EQ(gl::fairLimit({500, 10, 70}, 100), 45);
    EXPECT_EQ(gl::fairLimit({500, 40, 70}, 99), 33);
}

/// For fields of 6^3 pages.
class Pool : public testing::Test {
protected:
    gl::PagePool poolOf(std::size_t pages, std::size_t mostTexels = SIZE_MAX) {
        return {{pages * layout.bytesPerPage()}, mostTexels};
    }

    std::vector<std::size_t> load(gl::PagePool::Lease& lease, const std::vector<std::size_t>& pages) {
        return lease.slots().load(pages, progress);
    }

    Progress progress;
    const PreparedField prepared{noiseVolume(glm::ivec3(49), 1), kernelNamed("trilinear"), progress};
    const gl::PageLayout layout{prepared};
    const std::unique_ptr<gl::Context> context = bestGpu().makeContext(nullptr);
};

TEST_F(Pool, EvictsTheOldestPageThatIsNotWanted) {
    gl::PagePool pool = poolOf(3);
    gl::PagePool::Lease lease(pool, layout, 0);
    const gl::PageSlots& slots = lease.slots();
    lease.reserve(100);
    ASSERT_EQ(slots.capacity(), 3);
    EXPECT_THAT(load(lease, {10, 11, 12}), UnorderedElementsAre(10, 11, 12));
    EXPECT_THAT(load(lease, {12, 10}), IsEmpty());

    const int freed = slots.slotOf(11);
    EXPECT_THAT(load(lease, {13, 10}), UnorderedElementsAre(13, 11));
    EXPECT_LT(slots.slotOf(11), 0);
    EXPECT_EQ(slots.slotOf(13), freed);
    EXPECT_THAT((std::vector{slots.slotOf(10), slots.slotOf(12), slots.slotOf(13)}), UnorderedElementsAre(0, 1, 2));
    EXPECT_FALSE(lease.reserve(100)) << "nothing has changed, so the pages stay";
}

TEST_F(Pool, KeepsItsPagesWhenItGrows) {
    gl::PagePool pool = poolOf(1000);
    gl::PagePool::Lease lease(pool, layout, 0);
    lease.reserve(10);
    const std::size_t first = lease.slots().capacity();
    load(lease, {5});
    EXPECT_FALSE(lease.reserve(11));
    EXPECT_TRUE(lease.reserve(first + 1));
    EXPECT_GT(lease.slots().capacity(), first);
    lease.reserve(1000);
    EXPECT_EQ(lease.slots().capacity(), pointCount(layout.pageCount()));
    EXPECT_THAT(load(lease, {5, 6}), UnorderedElementsAre(6));
}

TEST_F(Pool, TakesRoomFromOneFieldForAnotherAndGivesItBack) {
    gl::PagePool pool = poolOf(40);
    gl::PagePool::Lease lease(pool, layout, 0);
    lease.reserve(100);
    EXPECT_EQ(lease.slots().capacity(), 40);
    {
        gl::PagePool::Lease other(pool, layout, 0);
        other.reserve(100);
        EXPECT_EQ(other.slots().capacity(), 20);
        EXPECT_LE(pool.bytes(), 40 * layout.bytesPerPage());
        EXPECT_TRUE(lease.reserve(100));
        EXPECT_EQ(lease.slots().capacity(), 20);
    }
    lease.reserve(100);
    EXPECT_EQ(lease.slots().capacity(), 40);
}

TEST_F(Pool, ShrinksByHalvesForGoodDownToOneSlot) {
    gl::PagePool pool = poolOf(4);
    gl::PagePool::Lease lease(pool, layout, 0);
    lease.reserve(100);
    for (const std::size_t expected : {2, 1}) {
        load(lease, {7});
        EXPECT_TRUE(lease.shrink());
        EXPECT_LT(lease.slots().slotOf(7), 0);
        lease.reserve(100);
        EXPECT_EQ(lease.slots().capacity(), expected);
    }
    EXPECT_FALSE(lease.shrink());
}

TEST_F(Pool, StaysWithinTheDriversLargestTexture) {
    gl::PagePool pool = poolOf(1000, 6 * layout.lattice().texels() - 1);
    gl::PagePool::Lease lease(pool, layout, 0);
    lease.reserve(100);
    EXPECT_EQ(lease.slots().capacity(), 5);
}

}  // namespace

}  // namespace isocast::test
