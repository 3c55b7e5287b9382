#pragma once

#include <QString>
#include <functional>

#include "app/common/background_task.h"

class QWidget;

namespace isocast::app {

/// Runs an export off the interface thread, with a dialog for progress and cancelling if it takes a while. It tells
/// the user how it ended: `done` in the status bar, or a problem in a box. Returns at once.
void runExport(QWidget* window, const QString& done, const BackgroundTask::Work& work);

}  // namespace isocast::app
