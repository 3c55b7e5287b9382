#pragma once

#include <QObject>
#include <functional>
#include <memory>
#include <optional>

#include "app/common/background_task.h"
#include "app/document/document.h"
#include "dataset/source.h"
#include "scene/options/request.h"

class QWidget;

namespace isocast {
class SeriesChoiceNeeded;
}

namespace isocast::app {

/// Loads data into the document in the background, and asks the user for what an input leaves open. The document
/// changes when a load has succeeded, and not before.
class Opener : public QObject {
public:
    Opener(Document& document, QWidget* window) : document_(document), window_(window) {}

    /// What the window starts with.
    void start(const SceneRequest& request);
    /// Keeps the panes and how pictures are presented; all that has to do with the data is chosen anew. A scene, or a
    /// screenshot that carries one, brings its own view instead.
    void open(const Input& input, std::optional<double> isovalue = {});
    /// Reads what is open with other options, and keeps as much as still applies of the scene, or of `wanted`.
    void reopen(const Input& input, const std::optional<Scene>& wanted = {});
    void restore(const SceneRequest& saved);
    [[nodiscard]] BackgroundTask& task() { return task_; }

private:
    /// `askAgain` follows the message of a failure.
    void load(const SceneRequest& request, bool mayBeScene, const std::function<void()>& askAgain = {});
    void askForData(const SceneRequest& saved);
    void recover(const SceneRequest& request, const std::exception_ptr& failure, const std::function<void()>& askAgain);
    void askForLayout(const SceneRequest& request);
    void askForSeries(const SceneRequest& request, const SeriesChoiceNeeded& choice);

    Document& document_;
    QWidget* window_;
    Scene sceneAtStart_;              ///< Stands in for the document's until something has opened.
    std::shared_ptr<Source> source_;  ///< Of the last load that succeeded.
    BackgroundTask task_;
};

}  // namespace isocast::app
