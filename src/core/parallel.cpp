#include "core/parallel.h"

#include <atomic>
#include <exception>
#include <thread>

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

namespace isocast {
namespace {

/// ThreadSanitizer cannot see how the installed oneTBB hands work over, and would report each loop as a race.
constexpr bool usesPlainThreads = ISOCAST_PLAIN_THREADS;

void runOnPlainThreads(std::size_t count, const std::function<void(std::size_t)>& body) {
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        for (std::size_t index = next++; index < count; index = next++) {
            body(index);
        }
    };
    // One more thread is enough to show a race, and keeps nested loops from multiplying threads.
    const std::jthread helper(work);
    work();
}

}  // namespace

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& body) {
    // No exception passes through oneTBB, which may be built for another C++ library and would then lose its type.
    std::atomic<bool> hasFailed = false;
    std::exception_ptr failure;
    const auto step = [&](std::size_t index) {
        try {
            if (!hasFailed) {
                body(index);
            }
        } catch (...) {
            if (!hasFailed.exchange(true)) {
                failure = std::current_exception();
            }
        }
    };
    if (usesPlainThreads) {
        runOnPlainThreads(count, step);
    } else {
        // While it waits for this loop, a thread must not take up a step of an outer one: that step may need a lock
        // that the thread already holds.
        tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, step); });
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
}

}  // namespace isocast
