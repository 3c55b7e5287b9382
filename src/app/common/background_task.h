#pragma once

#include <QObject>
#include <exception>
#include <functional>
#include <future>
#include <memory>
#include <vector>

#include "core/progress.h"

namespace isocast::app {

/// Runs work off the interface thread. Work that was cancelled or replaced is never heard of again.
class BackgroundTask : public QObject {
    Q_OBJECT

public:
    /// Has a function called on the interface thread.
    using Deliver = std::function<void(std::function<void()>)>;
    using Work = std::function<void(Progress&, const Deliver&)>;

    BackgroundTask() = default;
    ~BackgroundTask() override;

    /// Replaces the running work. `onFailure` gets what it throws, on the interface thread.
    void start(const Work& work, const std::function<void(const std::exception_ptr&)>& onFailure);
    /// Returns at once.
    void cancel();

    [[nodiscard]] bool isRunning() const { return progress_ != nullptr; }
    [[nodiscard]] Progress::State state() const { return progress_ ? progress_->state() : Progress::State(); }

Q_SIGNALS:
    void runningChanged(bool isRunning);

private:
    std::shared_ptr<Progress> progress_;
    std::vector<std::future<void>> threads_;
};

}  // namespace isocast::app
