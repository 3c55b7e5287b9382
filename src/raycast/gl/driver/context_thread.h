#pragma once

#include <condition_variable>
#include <deque>
#include <future>
#include <memory>
#include <mutex>
#include <thread>
#include <type_traits>
#include <utility>

#include "raycast/gl/driver/context.h"

namespace isocast::gl {

/// A thread with a context of its own, which does the work that it is given in order. So those who share it take fair
/// turns, and no other thread, such as a window's, ever has its own context displaced.
class ContextThread {
public:
    /// Its context shares objects with that of `sharing`, which must outlive it. Throws Unavailable.
    explicit ContextThread(const ContextMaker& makeContext, const ContextThread* sharing = nullptr);
    /// Finishes the work that is waiting.
    ~ContextThread();

    /// What `work` holds is freed on the thread too.
    template <typename Work>
    std::future<std::invoke_result_t<Work>> post(Work work) {
        // A task keeps its function for as long as its future lives, so the work is moved out of it to run.
        std::packaged_task<std::invoke_result_t<Work>()> task([work = std::move(work)]() mutable {
            Work running = std::move(work);
            return running();
        });
        auto result = task.get_future();
        enqueue(std::packaged_task<void()>(std::move(task)));
        return result;
    }

private:
    void enqueue(std::packaged_task<void()> task);
    void serve(const std::stop_token& stop);

    std::unique_ptr<Context> context_;
    std::mutex mutex_;
    std::condition_variable_any wake_;
    std::deque<std::packaged_task<void()>> tasks_;
    std::jthread thread_;
};

}  // namespace isocast::gl
