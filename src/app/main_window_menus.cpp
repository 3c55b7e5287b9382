// MainWindow's menus, and the docks that they open.
#include <QDockWidget>
#include <QFileDialog>
#include <QMenuBar>
#include <QTabWidget>
#include <QToolBar>
#include <QToolButton>
#include <utility>

#include <fmt/format.h>

#include "app/common/icons.h"
#include "app/compare/compare_panel.h"
#include "app/compare/line_plot.h"
#include "app/compare/response_plot.h"
#include "app/export/export_menu.h"
#include "app/main_window.h"
#include "app/menus/recent_files.h"
#include "app/menus/samples_menu.h"
#include "app/menus/theme.h"
#include "app/menus/view_menu.h"
#include "app/panels/dataset_panel.h"
#include "app/panels/side_panel.h"
#include "io/load.h"

namespace isocast::app {
namespace {

QString scanFilter() {
    return QString::fromStdString(
        fmt::format("Scans and scenes (*.json *.{});;All files (*)", fmt::join(knownExtensions(), " *.")));
}

/// Whether the Dataset page holds a warning or a choice, which must not go unseen.
bool needsAttention(const Dataset& dataset, const Input& input) {
    return !dataset.warnings.empty() || dataset.info.frames > 1 || dataset.info.components > 1 ||
           dataset.info.series.size() > 1 || input.region;
}

void addIconButton(QToolBar& toolBar, QAction* action) {
    toolBar.addAction(action);
    qobject_cast<QToolButton*>(toolBar.widgetForAction(action))->setToolButtonStyle(Qt::ToolButtonIconOnly);
}

}  // namespace

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    QAction* openFile = menu->addAction(tr("&Open…"), QKeySequence::Open, this, [this] {
        open(QFileDialog::getOpenFileName(this, tr("Open a scan"), currentFolder(), scanFilter()).toStdString());
    });
    addIconButton(*toolBar_, explained(openFile, tr("Open a file"), iconOf(Symbol::Open)));
    menu->addAction(tr("Open &folder…"), QKeySequence("Ctrl+Shift+O"), this, [this] {
        open(QFileDialog::getExistingDirectory(this, tr("Open a folder of slices"), currentFolder()).toStdString());
    });
    menu->addAction(tr("Open &terrain…"), this, [this] {
        const QString file = QFileDialog::getOpenFileName(this, tr("Open a height map"), currentFolder(),
                                                          tr("Pictures (*.png *.tif *.tiff);;All files (*)"));
        if (!file.isEmpty()) {
            opener_.open({.source = file.toStdString(), .isHeightMap = true}, requestFor(file.toStdString()));
        }
    });
    fillRecentMenu(*menu->addMenu(tr("Open &recent")), document_, settings_, *unsaved_,
                   [this](const Input& input) { opener_.open(input, requestFor(input.source)); });
    menu->addSeparator();
    addExportActions(*menu, document_, device_, *picture_, this);
    rememberExportChoices(*menu, settings_);
    menu->addSeparator();
    menu->addAction(tr("&Quit"), QKeySequence("Ctrl+Q"), this, &QWidget::close);
}

void MainWindow::addEditMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Edit"));
    QAction* undo = menu->addAction(tr("&Undo"), QKeySequence::Undo, &history_, &History::undo);
    QAction* redo = menu->addAction(tr("&Redo"), &history_, &History::redo);
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    addIconButton(*toolBar_, explained(undo, tr("Undo"), iconOf(Symbol::Undo)));
    addIconButton(*toolBar_, explained(redo, tr("Redo"), iconOf(Symbol::Redo)));
    toolBar_->addSeparator();
    const auto enable = [this, undo, redo] {
        undo->setEnabled(history_.canUndo());
        redo->setEnabled(history_.canRedo());
    };
    connect(&history_, &History::changed, menu, enable);
    enable();
}

void MainWindow::addViewMenu() {
    QMenu& menu = *menuBar()->addMenu(tr("&View"));
    fillViewMenu(menu, *toolBar_, document_, *picture_);
    menu.addSeparator();
    QMenu& panes = *menu.addMenu(tr("&Kernels"));
    explained(panes.menuAction(), tr("Show kernels side by side"), iconOf(Symbol::Panes));
    fillPanesMenu(panes, document_);
    addMenuButton(*toolBar_, panes);
    menu.addSeparator();
    addSidePanel(menu);
    fillThemeMenu(*menu.addMenu(tr("&Theme")), settings_);
}

void MainWindow::addSamplesMenu() {
    fillSamplesMenu(*menuBar()->addMenu(tr("&Samples")), this,
                    [this](const std::string& source, std::optional<double> isovalue) {
                        SceneRequest request = requestFor(source);
                        if (isovalue) {
                            request.isovalues = {*isovalue};
                        }
                        opener_.open({.source = source}, request);
                    });
}

QDockWidget* MainWindow::addDock(const QString& title, QWidget* content, Qt::DockWidgetArea area, QMenu& menu,
                                 const QString& entry, const QKeySequence& shortcut) {
    auto* dock = new QDockWidget(title, this);
    dock->setObjectName(content->objectName());  // The remembered layout knows it by this.
    dock->setWidget(content);
    addDockWidget(area, dock);
    dock->toggleViewAction()->setText(entry);
    dock->toggleViewAction()->setShortcut(shortcut);
    dock->toggleViewAction()->setShortcutContext(Qt::ApplicationShortcut);  // A floating dock is its own window.
    menu.addAction(dock->toggleViewAction());
    return dock;
}

void MainWindow::addSidePanel(QMenu& menu) {
    auto* panel = new DatasetPanel(document_, [this](const Input& input) { reopen(input); }, this);
    connect(&opener_.task(), &BackgroundTask::runningChanged, panel, [this, panel] {
        // Once it is clear that no newer load has taken this one's place.
        QTimer::singleShot(0, panel, [this, panel] {
            if (!opener_.task().isRunning()) {
                panel->refresh();
            }
        });
    });
    auto* pages = new SidePanel(document_, panel, this);
    pages->setObjectName("panel");
    QDockWidget* dock =
        addDock(tr("Panel"), pages, Qt::LeftDockWidgetArea, menu, tr("Side &panel"), QKeySequence("F9"));
    dock->setTitleBarWidget(new QWidget(dock));  // The tabs are title enough.
    const auto showDataset = [dock, pages] {
        dock->show();
        pages->showDataset();
    };
    menu.addAction(tr("D&ataset"), QKeySequence("Ctrl+I"), pages, showDataset);
    connect(&document_, &Document::opened, pages, [this, showDataset] {
        if (needsAttention(*document_.dataset(), document_.input())) {
            showDataset();
        }
    });
}

void MainWindow::addCompareMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Compare"));
    auto* panel = new ComparePanel(document_, device_, [this](const Input& input) { reopen(input); }, this);
    auto* plots = new QTabWidget(this);
    plots->setDocumentMode(true);
    plots->addTab(new LinePlot(document_, plots), tr("Along a line"));
    plots->addTab(new ResponsePlot(document_, plots), tr("Frequency response"));

    panel->setObjectName("compare");
    plots->setObjectName("plots");
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    QDockWidget* table =
        addDock(tr("Compare"), panel, Qt::RightDockWidgetArea, *menu, tr("&Table of kernels"), QKeySequence("Ctrl+T"));
    table->hide();
    foldPanelFor(*table);
    addDock(tr("Plots"), plots, Qt::BottomDockWidgetArea, *menu, tr("&Plots"), QKeySequence("Ctrl+L"))->hide();
    menu->addSeparator();
    menu->addActions(panel->exportActions());
}

void MainWindow::foldPanelFor(QDockWidget& dock) {
    constexpr int narrowestPicture = 500;
    auto* panel = findChild<QDockWidget*>("panel");
    connect(dock.toggleViewAction(), &QAction::toggled, panel,
            [this, panel, &dock, isFolded = false](bool isShown) mutable {
                const bool isCramped =
                    !dock.isFloating() && width() - panel->width() - dock.sizeHint().width() < narrowestPicture;
                if (isShown && panel->isVisible() && isCramped) {
                    isFolded = true;
                    panel->hide();
                } else if (!isShown && std::exchange(isFolded, false)) {
                    panel->show();
                }
            });
}

QString MainWindow::currentFolder() const {
    const QFileInfo source(QString::fromStdString(document_.input().source));
    return source.exists() ? source.absolutePath() : QString();
}

}  // namespace isocast::app
