#pragma once

#include "app/document/document.h"
#include "app/open/opener.h"

class QMenu;
class QToolBar;

namespace isocast::app {

/// The entries that ask for a file, a folder or a terrain, in dialogs over `window`.
void addOpenActions(QMenu& menu, QToolBar& toolBar, const Document& document, Opener& opener, QWidget* window);

}  // namespace isocast::app
