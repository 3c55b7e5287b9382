#include "core/parallel.h"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

namespace isocast {

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& body) {
    // Isolated, so that a nested loop never returns half done because an outer one was stopped.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    // While it waits for this loop, a thread must not take up a step of an outer one: that step may need a lock that
    // the thread already holds.
    tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, body, context); });
}

}  // namespace isocast
