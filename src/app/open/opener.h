#pragma once

#include <QObject>
#include <functional>

#include "app/application.h"
#include "app/common/background_task.h"
#include "app/document/document.h"
#include "scene/saved/saved_scene.h"

class QWidget;

namespace isocast {
class SeriesChoiceNeeded;
}

namespace isocast::app {

/// Loads inputs into the document in the background, and asks the user for what an input leaves open. The document
/// changes when a load has succeeded, and not before.
class Opener : public QObject {
public:
    /// `paneAspect` tells the shape that the first view has to fit.
    Opener(Document& document, QWidget* window, std::function<double()> paneAspect);

    /// A scene, or a screenshot that carries one, brings its own view, and the request plays no part.
    void open(const Input& input, const SceneRequest& request);
    void restore(const SavedScene& saved);
    void start(const Startup& startup);
    [[nodiscard]] BackgroundTask& task() { return task_; }

private:
    /// `askAgain` follows the message of a failure.
    void load(const Input& input, const SceneRequest& request, bool mayBeScene,
              const std::function<void()>& askAgain = {});
    void askForData(const SavedScene& saved);
    void recover(const Input& input, const SceneRequest& request, const std::exception_ptr& failure,
                 const std::function<void()>& askAgain);
    void askForLayout(const Input& input, const SceneRequest& request);
    void askForSeries(const Input& input, const SceneRequest& request, const SeriesChoiceNeeded& choice);

    Document& document_;
    QWidget* window_;
    std::function<double()> paneAspect_;
    BackgroundTask task_;
};

}  // namespace isocast::app
