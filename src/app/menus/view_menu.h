#pragma once

#include "app/document/document.h"
#include "app/viewport/picture_widget.h"

class QMenu;
class QToolBar;

namespace isocast::app {

/// The entries for the view, the camera, the ruler and the panes. The tool bar gets the common ones.
void fillViewMenu(QMenu& menu, QToolBar& toolBar, Document& document, PictureWidget& picture);

}  // namespace isocast::app
