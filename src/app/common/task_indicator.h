#pragma once

#include <QWidget>
#include <chrono>

#include "app/common/background_task.h"

namespace isocast::app {

/// A task's stage and progress, with a button to cancel it. Hidden while the task rests.
class TaskIndicator : public QWidget {
public:
    /// Work that ends within `delay` is not shown.
    TaskIndicator(BackgroundTask& task, QWidget* parent, std::chrono::milliseconds delay = {});
};

}  // namespace isocast::app
