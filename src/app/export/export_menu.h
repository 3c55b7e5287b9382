#pragma once

class QMenu;
class QWidget;

namespace isocast {
class RenderDevice;
}

namespace isocast::app {

class Document;
class PictureWidget;
class Settings;

/// Adds the entries that save pictures, scenes and meshes.
void addExportActions(QMenu& menu, Document& document, const RenderDevice& device, PictureWidget& picture,
                      QWidget* window);
/// Someone who leaves the scene out of pictures should not have to say so again in the next run.
void rememberExportChoices(QMenu& menu, Settings& settings);

}  // namespace isocast::app
