#include "core/parallel.h"

#include <atomic>
#include <chrono>
#include <thread>

#include <gtest/gtest.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

namespace isocast::test {
namespace {

TEST(ParallelFor, TakesUpNoOuterStepWhileItWaitsForAnInnerLoop) {
    constexpr int threads = 8;
    const tbb::global_control manyCores(tbb::global_control::max_allowed_parallelism, threads);
    std::atomic<int> nested = 0;
    tbb::task_arena(threads).execute([&] {
        parallelFor(400, [&](std::size_t) {
            static thread_local int depth = 0;
            nested += depth++ > 0 ? 1 : 0;
            parallelFor(16,
                        [](std::size_t step) { std::this_thread::sleep_for(std::chrono::microseconds(20 * step)); });
            --depth;
        });
    });
    EXPECT_EQ(nested, 0);
}

}  // namespace

}  // namespace isocast::test
