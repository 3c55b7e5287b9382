#pragma once

// How the menus' entries come onto the tool bar.

#include <QIcon>
#include <QString>

class QAction;
class QMenu;
class QToolBar;

namespace isocast::app {

/// Gives an action a tooltip that ends in its shortcut.
QAction* explained(QAction* action, const QString& tip, const QIcon& icon = {});

/// Adds a button that shows the action's icon alone.
void addIconButton(QToolBar& toolBar, QAction* action);
/// Adds a button that drops the menu down.
void addMenuButton(QToolBar& toolBar, QMenu& menu);

}  // namespace isocast::app
