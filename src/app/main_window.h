#pragma once

#include <QMainWindow>

#include "app/application.h"
#include "app/common/settings.h"
#include "app/document/document.h"
#include "app/document/history.h"
#include "app/document/unsaved_scenes.h"
#include "app/open/opener.h"
#include "app/viewport/picture_widget.h"

namespace isocast::app {

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(const Startup& startup);
    ~MainWindow() override;

    [[nodiscard]] Document& document() { return document_; }
    [[nodiscard]] PictureWidget& picture() { return *picture_; }

    /// Keeps the panes and how pictures are presented; all that has to do with the data is chosen anew.
    void open(const std::string& source);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// Toggled by an entry of the menu.
    QDockWidget* addDock(const QString& title, QWidget* content, Qt::DockWidgetArea area, QMenu& menu,
                         const QString& entry, const QKeySequence& shortcut);
    void addSidePanel(QMenu& menu);
    /// On a small screen, the side panel makes way while this dock is open.
    void foldPanelFor(QDockWidget& dock);
    /// As it was left, or else with panes of the size that is asked for.
    void arrange(const Startup& startup);
    /// Starts the look as the check box of this name was last left.
    void rememberMark(const QString& name, bool Look::* mark, bool isOnAtFirst);
    /// What carries over from the present scene to this source's.
    [[nodiscard]] SceneRequest requestFor(const std::string& source) const;
    /// Another series, frame or component of what is open, with as much of the view as still applies.
    void reopen(const Input& input);
    void addFileMenu();
    void addEditMenu();
    void addViewMenu();
    void addSamplesMenu();
    void addCompareMenu();
    void addStatusBar();
    [[nodiscard]] QString currentFolder() const;

    Settings settings_;
    Document document_;
    History history_{document_};
    SceneRequest nextScene_;
    RenderDevice device_;
    PictureWidget* picture_;
    QToolBar* toolBar_;
    Opener opener_;
    UnsavedScenes* unsaved_;
};

}  // namespace isocast::app
