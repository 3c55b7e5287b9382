#pragma once

#include <QObject>

#include "app/common/settings.h"
#include "app/document/document.h"
#include "app/open/opener.h"

class QDockWidget;
class QMainWindow;
class QMenu;
class QToolBar;

namespace isocast::app {

class ComparePanel;
class SidePanel;

/// The side panel, the table of kernels and the plots: where they stand, and the entries that show them.
class Docks : public QObject {
public:
    Docks(QMainWindow& window, Document& document, Settings& settings, Opener& opener);

    void addPanelEntries(QMenu& menu) const;
    void addCompareEntries(QMenu& menu) const;

    /// What the side panel takes from the window's width at the start.
    [[nodiscard]] int panelWidth() const;
    /// Also the window's own size and place.
    void restoreLayout(const QToolBar& toolBar);
    void saveLayout();

private:
    /// `key` names the dock in the saved layout.
    [[nodiscard]] QDockWidget* addDock(const QString& key, const QString& title, QWidget* content,
                                       Qt::DockWidgetArea area);
    void addSidePanel(Document& document, Opener& opener);
    void showDataset() const;
    /// On a small screen, the side panel makes way while the table is open.
    void foldPanel(bool isTableShown);

    QMainWindow& window_;
    Settings& settings_;
    SidePanel* pages_ = nullptr;
    ComparePanel* compare_ = nullptr;
    QDockWidget* panel_ = nullptr;
    QDockWidget* table_ = nullptr;
    QDockWidget* plots_ = nullptr;
    bool isPanelFolded_ = false;
};

}  // namespace isocast::app
