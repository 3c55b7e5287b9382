#include "core/parallel.h"

#include <atomic>
#include <exception>
#include <thread>

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

namespace isocast {
namespace {

/// ThreadSanitizer cannot see how the installed oneTBB hands work over, and would report each loop as a race.
constexpr bool usesPlainThreads = ISOCAST_PLAIN_THREADS;

void runOnPlainThreads(std::size_t count, const std::function<void(std::size_t)>& body) {
    std::atomic<std::size_t> next = 0;
    std::atomic<bool> hasFailed = false;
    std::exception_ptr failure;
    const auto work = [&] {
        try {
            for (std::size_t index = next++; index < count && !hasFailed; index = next++) {
                body(index);
            }
        } catch (...) {
            if (!hasFailed.exchange(true)) {
                failure = std::current_exception();
            }
        }
    };
    {
        // One more thread is enough to show a race, and keeps nested loops from multiplying threads.
        const std::jthread helper(work);
        work();
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
}

}  // namespace

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& body) {
    if (usesPlainThreads) {
        runOnPlainThreads(count, body);
        return;
    }
    // Isolated, so that a nested loop never returns half done because an outer one was stopped.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    // While it waits for this loop, a thread must not take up a step of an outer one: that step may need a lock that
    // the thread already holds.
    tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, body, context); });
}

}  // namespace isocast
