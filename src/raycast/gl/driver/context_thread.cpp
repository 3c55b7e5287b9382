#include "raycast/gl/driver/context_thread.h"

namespace isocast::gl {

ContextThread::ContextThread(const ContextMaker& makeContext, const ContextThread* sharing)
    : thread_([this](const std::stop_token& stop) { serve(stop); }) {
    post([&] { context_ = makeContext(sharing != nullptr ? sharing->context_.get() : nullptr); }).get();
}

ContextThread::~ContextThread() {
    post([this] { context_.reset(); }).wait();
}

void ContextThread::enqueue(std::packaged_task<void()> task) {
    const std::scoped_lock lock(mutex_);
    tasks_.push_back(std::move(task));
    wake_.notify_one();
}

void ContextThread::serve(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (wake_.wait(lock, stop, [&] { return !tasks_.empty(); })) {
        std::packaged_task<void()> task = std::move(tasks_.front());
        tasks_.pop_front();
        lock.unlock();
        task();
        lock.lock();
    }
}

}  // namespace isocast::gl
