#pragma once

class QMenu;
class QMenuBar;

namespace isocast::app {

/// The list of shortcuts is read from the menu bar when it is asked for.
void fillHelpMenu(QMenu& menu, QMenuBar& menuBar);

}  // namespace isocast::app
