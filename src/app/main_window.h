#pragma once

#include <QMainWindow>

#include "app/application.h"
#include "app/common/settings.h"
#include "app/docks/docks.h"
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

    [[nodiscard]] Opener& opener() { return opener_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addMenus(const DeviceChoice& device);
    void addUndoActions(QMenu& menu);
    void addStatusBar();
    void resizeForPanes(glm::ivec2 paneSize, const Scene& scene);

    Settings settings_;
    GpuList gpus_;
    Document document_;
    History history_{document_};
    PictureWidget* picture_;
    QToolBar* toolBar_;
    Opener opener_;
    UnsavedScenes* unsaved_;
    Docks docks_;
};

}  // namespace isocast::app
