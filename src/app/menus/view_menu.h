#pragma once

#include "app/document/document.h"
#include "app/viewport/picture_widget.h"

class QMenu;
class QToolBar;

namespace isocast::app {

/// The entries for the view, the camera and the ruler. The tool bar gets the common ones.
void fillViewMenu(QMenu& menu, QToolBar& toolBar, Document& document, PictureWidget& picture);

/// The entries that arrange the kernels' panes.
void fillPanesMenu(QMenu& menu, Document& document);

/// Gives an action a tooltip that ends in its shortcut.
QAction* explained(QAction* action, const QString& tip, const QIcon& icon = {});

/// Adds a button that drops the menu down.
void addMenuButton(QToolBar& toolBar, QMenu& menu);

}  // namespace isocast::app
