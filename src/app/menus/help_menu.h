#pragma once

class QMenu;
class QMenuBar;

namespace isocast::app {

class Document;

/// The list of shortcuts is read from the menu bar when it is asked for.
void fillHelpMenu(QMenu& menu, QMenuBar& menuBar, const Document& document);

}  // namespace isocast::app
