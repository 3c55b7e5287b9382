#include "app/menus/open_menu.h"

#include <QFileDialog>
#include <QMenu>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/common/icons.h"
#include "app/menus/actions.h"
#include "io/load.h"

namespace isocast::app {

void addOpenActions(QMenu& menu, QToolBar& toolBar, const Document& document, Opener& opener, QWidget* window) {
    const auto folder = [&document] {
        const QFileInfo source(QString::fromStdString(document.input().source));
        return source.exists() ? source.absolutePath() : QString();
    };
    const auto open = [&opener](const QString& path, bool isHeightMap = false) {
        if (!path.isEmpty()) {
            opener.open({.source = path.toStdString(), .isHeightMap = isHeightMap});
        }
    };
    QAction* openFile = menu.addAction(QMenu::tr("&Open…"), QKeySequence::Open, &menu, [=] {
        const std::string filter =
            fmt::format("Scans and scenes (*.json *.{});;All files (*)", fmt::join(knownExtensions(), " *."));
        open(QFileDialog::getOpenFileName(window, QMenu::tr("Open a scan"), folder(), QString::fromStdString(filter)));
    });
    addIconButton(toolBar, explained(openFile, QMenu::tr("Open a file"), iconOf(Symbol::Open)));
    menu.addAction(QMenu::tr("Open &folder…"), QKeySequence("Ctrl+Shift+O"), &menu, [=] {
        open(QFileDialog::getExistingDirectory(window, QMenu::tr("Open a folder of slices"), folder()));
    });
    menu.addAction(QMenu::tr("Open &terrain…"), &menu, [=] {
        open(QFileDialog::getOpenFileName(window, QMenu::tr("Open a height map"), folder(),
                                          QMenu::tr("Pictures (*.png *.tif *.tiff);;All files (*)")),
             /*isHeightMap=*/true);
    });
}

}  // namespace isocast::app
