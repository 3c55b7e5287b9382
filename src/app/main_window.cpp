#include "app/main_window.h"

#include <QAbstractButton>
#include <QDockWidget>
#include <QDragEnterEvent>
#include <QLabel>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QStatusBar>
#include <QStyle>
#include <QToolBar>

#include <fmt/format.h>

#include "app/common/icons.h"
#include "app/common/messages.h"
#include "app/common/task_indicator.h"
#include "app/document/slow_kernel_gate.h"
#include "app/menus/help_menu.h"
#include "app/menus/view_menu.h"
#include "app/saved_layout.h"
#include "core/text.h"
#include "io/synthetic/synthetic.h"
#include "kernels/kernel_choice.h"
#include "scene/pane_layout.h"

namespace isocast::app {
namespace {

QString summaryOf(const Dataset& dataset) {
    const glm::ivec3 size = dataset.volume->size();
    const glm::dvec3 spacing = dataset.volume->placement().spacing();
    return QString::fromStdString(fmt::format("{} × {} × {} {}, spacing {:.3g} × {:.3g} × {:.3g}{}", size.x, size.y,
                                              size.z, sampleTypeName(dataset.volume->samples().type()), spacing.x,
                                              spacing.y, spacing.z, " " + dataset.units.lengthSymbol()));
}

/// The next dataset brings its own default kernel, and may have no points.
void leaveDefaultsOpen(SceneRequest& request, const Dataset& dataset) {
    const auto needsPoints = [](const Kernel* kernel) { return kernel != nullptr && kernel->needsPoints; };
    if (request.panes.front() == &defaultKernelFor(dataset)) {
        request.panes.front() = nullptr;
    }
    std::ranges::replace_if(request.panes, needsPoints, nullptr);
    if (needsPoints(request.look.normals)) {
        request.look.normals = nullptr;
    }
}

/// The part of a look that says nothing about the data, and so suits any.
Look presentationOf(const Look& look) {
    return {.background = look.background,
            .hasShadows = look.hasShadows,
            .hasOcclusion = look.hasOcclusion,
            .showsLabels = look.showsLabels,
            .showsLegend = look.showsLegend,
            .showsOrientation = look.showsOrientation,
            .showsScaleBar = look.showsScaleBar};
}

/// Whether two sources sample one synthetic field, as when its size or noise is varied.
bool areSameField(std::string_view a, std::string_view b) {
    return a.starts_with(syntheticPrefix) && b.starts_with(syntheticPrefix) &&
           split(a, ':').at(1) == split(b, ':').at(1);
}

void addExportButton(QToolBar& toolBar, const QMenuBar& menuBar) {
    for (QAction* action : menuBar.findChildren<QAction*>()) {
        if (action->shortcut() == QKeySequence("Ctrl+E")) {
            action->setIconText(QMenu::tr("Export"));
            toolBar.addAction(explained(action, action->toolTip(), iconOf(Symbol::Picture)));
        }
    }
}

}  // namespace

MainWindow::MainWindow(const Startup& startup)
    : settings_(startup.settingsFile),
      nextScene_{.panes = startup.scene.panes, .look = startup.scene.look, .wipe = startup.scene.wipe},
      device_(startup.gpuBytesPerPane),
      picture_(new PictureWidget(document_, device_, startup.samples.value_or(8), this)),
      toolBar_(addToolBar(tr("Tools"))),
      opener_(document_, this, [this] { return document_.paneAspect(nextScene_.wipe ? 1 : nextScene_.panes.size()); }),
      unsaved_(new UnsavedScenes(
          document_, settings_, startup.settingsFile.empty() ? "" : startup.settingsFile.parent_path() / "unsaved",
          {[this] { return picture_->shown(); }, [this](const SavedScene& saved) { opener_.restore(saved); }}, this)) {
    const auto takeRegion = [this](const Input& input, const SceneRequest& request) {
        document_.expectReopening(input);
        opener_.open(input, request);
    };
    new SlowKernelGate(document_, takeRegion, this);
    setWindowIcon(applicationIcon());
    setCentralWidget(picture_);
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    toolBar_->setObjectName("tools");
    toolBar_->setMovable(false);
    toolBar_->setIconSize({18, 18});
    toolBar_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    addStatusBar();
    addFileMenu();
    addEditMenu();
    addViewMenu();
    addSamplesMenu();
    addCompareMenu();
    fillHelpMenu(*menuBar()->addMenu(tr("&Help")), *menuBar());
    for (QMenu* menu : menuBar()->findChildren<QMenu*>()) {
        menu->setToolTipsVisible(true);
    }
    addExportButton(*toolBar_, *menuBar());

    connect(&document_, &Document::opened, this,
            [this] { setWindowTitle(QString::fromStdString(document_.dataset()->info.name)); });
    connect(&document_, &Document::sceneChanged, this, [this] {
        const Scene& scene = document_.scene();
        nextScene_ = {.panes = scene.panes, .look = scene.look, .wipe = scene.wipe};
        nextScene_.look.scaleTop.reset();
        nextScene_.look.window.reset();
        leaveDefaultsOpen(nextScene_, *document_.dataset());
    });

    arrange(startup);
    picture_->setFocus();
    rememberMark("orientation", &Look::showsOrientation, !startup.settingsFile.empty());
    rememberMark("scaleBar", &Look::showsScaleBar, !startup.settingsFile.empty());
    Startup first = startup;
    first.scene.look = nextScene_.look;
    // Once the window has its size, which the first view is fitted to.
    QTimer::singleShot(0, this, [this, first] { opener_.start(first); });
}

void MainWindow::arrange(const Startup& startup) {
    if (startup.paneSize) {
        const glm::ivec2 picture =
            *startup.paneSize * PaneLayout::gridOf(startup.scene.panes.size(), startup.scene.wipe.has_value());
        const int panel = findChild<QDockWidget*>("panel")->widget()->minimumWidth() +
                          style()->pixelMetric(QStyle::PM_DockWidgetSeparatorExtent);
        const int bars =
            menuBar()->sizeHint().height() + toolBar_->sizeHint().height() + statusBar()->sizeHint().height();
        resize(picture.x + panel, picture.y + bars);
        return;
    }
    const QByteArray geometry = settings_.value("window/geometry").toByteArray();
    if (!isSoundGeometry(geometry) || !restoreGeometry(geometry)) {
        resize(QSize(1440, 900).boundedTo(screen()->availableSize() * 0.94));
    }
    const QByteArray docks = settings_.value("window/docks").toByteArray();
    QStringList dockNames;
    for (const QDockWidget* dock : findChildren<QDockWidget*>()) {
        dockNames.append(dock->objectName());
    }
    if (isSoundDockState(docks, dockNames, {toolBar_->objectName()})) {
        restoreState(docks);
    } else if (!docks.isEmpty()) {
        // Once the window shows, or the message would lie over the bar's other text.
        QTimer::singleShot(0, this, [this] {
            statusBar()->showMessage(tr("The saved layout of the panels was damaged, and has been reset."), 8000);
        });
    }
}

void MainWindow::rememberMark(const QString& name, bool Look::* mark, bool isOnAtFirst) {
    const QString key = "marks/" + name;
    nextScene_.look.*mark |= settings_.value(key, isOnAtFirst).toBool();
    // The user's own choice, and not that of a scene that was opened.
    connect(findChild<QAbstractButton*>(name), &QAbstractButton::clicked, this,
            [this, key](bool isOn) { settings_.setValue(key, isOn); });
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (const std::optional<std::string> failure = unsaved_->keep()) {
        QMessageBox question(QMessageBox::Warning, tr("Quit"),
                             tr("The scene is not saved, and cannot be kept for the next start.\n\n%1")
                                 .arg(QString::fromStdString(*failure)),
                             QMessageBox::Discard | QMessageBox::Cancel, this);
        question.setTextFormat(Qt::PlainText);
        if (question.exec() != QMessageBox::Discard) {
            event->ignore();
            return;
        }
    }
    settings_.setValue("window/geometry", saveGeometry());
    settings_.setValue("window/docks", saveState());
    QMainWindow::closeEvent(event);
}

MainWindow::~MainWindow() {
    // The children refer to members, and so have to go first.
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void MainWindow::open(const std::string& source) {
    if (!source.empty()) {
        opener_.open({.source = source}, requestFor(source));
    }
}

SceneRequest MainWindow::requestFor(const std::string& source) const {
    SceneRequest request = nextScene_;
    if (!areSameField(source, document_.input().source)) {
        request.look = presentationOf(request.look);
    }
    return request;
}

void MainWindow::reopen(const Input& input) {
    SceneRequest request = nextScene_;
    const Input& open = document_.input();
    if (input.series == open.series && input.isHeightMap == open.isHeightMap &&
        input.points.columns == open.points.columns && input.sampling == open.sampling) {
        request.reference = document_.scene().reference;
    }
    document_.expectReopening(input);
    opener_.open(input, request);
}

void MainWindow::addStatusBar() {
    auto* summary = new QLabel(this);
    summary->setTextFormat(Qt::PlainText);
    summary->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    summary->setIndent(6);
    connect(&document_, &Document::opened, summary,
            [this, summary] { summary->setText(summaryOf(*document_.dataset())); });
    statusBar()->addWidget(summary, 1);
    statusBar()->addPermanentWidget(unsaved_);
    statusBar()->addPermanentWidget(new TaskIndicator(opener_.task(), this));
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    const QList<QUrl> urls = event->mimeData()->urls();
    event->setAccepted(!urls.isEmpty() && urls.front().isLocalFile());
}

void MainWindow::dropEvent(QDropEvent* event) {
    open(event->mimeData()->urls().value(0).toLocalFile().toStdString());
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

}  // namespace isocast::app
