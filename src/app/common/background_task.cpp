#include "app/common/background_task.h"

#include <chrono>
#include <utility>

namespace isocast::app {

BackgroundTask::~BackgroundTask() {
    if (progress_) {
        progress_->cancel();
    }
}

void BackgroundTask::start(const Work& work, const std::function<void(const std::exception_ptr&)>& onFailure) {
    cancel();
    std::erase_if(threads_, [](const std::future<void>& thread) {
        return thread.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    });
    progress_ = std::make_shared<Progress>();
    const Deliver deliver = [this, progress = progress_](std::function<void()> result) {
        const auto unlessCancelled = [this, progress, result = std::move(result)] {
            if (progress_ == progress) {
                result();
            }
        };
        QMetaObject::invokeMethod(this, unlessCancelled, Qt::QueuedConnection);
    };
    threads_.push_back(
        std::async(std::launch::async, [this, work = Work(work), onFailure, deliver, progress = progress_]() mutable {
            std::exception_ptr failure;
            try {
                work(*progress, deliver);
            } catch (...) {
                failure = std::current_exception();
            }
            work = nullptr;  // The future keeps this function, and with it whatever data the work holds.
            deliver([this, onFailure, failure] {
                cancel();
                if (failure) {
                    onFailure(failure);
                }
            });
        }));
    Q_EMIT runningChanged(true);
}

void BackgroundTask::cancel() {
    if (const auto progress = std::exchange(progress_, nullptr)) {
        progress->cancel();
        Q_EMIT runningChanged(false);
    }
}

}  // namespace isocast::app
