#pragma once

class QAction;
class QMenu;
class QWidget;

namespace isocast::app {

class Document;
class LivePicture;
class Settings;

/// Adds the entries that save pictures, scenes and meshes. Returns the one that exports a picture.
QAction* addExportActions(QMenu& menu, Document& document, const LivePicture& picture, Settings& settings,
                          QWidget* window);

}  // namespace isocast::app
