#pragma once

#include <QTimer>
#include <QWidget>
#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

#include "app/common/settings.h"
#include "app/document/document.h"
#include "scene/scene.h"

class QLabel;

namespace isocast::app {

/// Keeps each scene that was edited and not saved in a folder of its own, so that opening other data, quitting or a
/// crash loses nothing and asks nothing. As a widget, it offers the last of them back.
class UnsavedScenes : public QWidget {
public:
    struct Entry {
        std::filesystem::path file;
        QString title;
    };
    struct Hooks {
        std::function<SavedScene()> shown;
        std::function<void(const SavedScene&)> restore;
    };

    /// With an empty folder, a scene is kept until the window closes.
    UnsavedScenes(Document& document, Settings& settings, std::filesystem::path folder, Hooks hooks, QWidget* parent);

    /// Brings the file of the present scene up to date. Returns why it could not, or nothing.
    std::optional<std::string> keep();
    /// The newest first, without the scene that is open.
    [[nodiscard]] std::vector<Entry> entries() const;
    void forgetAll();

private:
    void offer(const SavedScene& saved, const QString& name);
    void offerLastRunsScene();

    Document& document_;
    Settings& settings_;
    std::filesystem::path folder_;
    Hooks hooks_;
    std::filesystem::path file_;  ///< Of the present scene, once it has one.
    std::optional<SavedScene> offered_;
    QLabel* message_;
    QTimer debounce_;
};

}  // namespace isocast::app
