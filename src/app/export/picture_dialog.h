#pragma once

#include <QDialog>

#include "scene/scene.h"

class QCheckBox;
class QComboBox;
class QFormLayout;
class QSpinBox;

namespace isocast::app {

/// Asks how a picture or a turntable is to be drawn.
class PictureDialog : public QDialog {
public:
    /// `shown` is what the window shows, at its size.
    PictureDialog(SavedScene shown, bool isTurntable, bool carriesScene, QWidget* parent);

    [[nodiscard]] SavedScene subject() const;
    [[nodiscard]] int frames() const;
    [[nodiscard]] bool carriesScene() const;
    /// Whether it was accepted for the clipboard, and not for a file.
    [[nodiscard]] bool copies() const { return copies_; }

private:
    void addSizeRows(QFormLayout& form);
    /// Panes side by side, and rows of them.
    [[nodiscard]] glm::ivec2 grid() const;

    SavedScene shown_;
    QComboBox* panes_;
    QSpinBox* width_;
    QSpinBox* height_;
    QSpinBox* raysPerPixel_;
    QSpinBox* frames_;
    QCheckBox* transparent_;
    QCheckBox* labels_;
    QCheckBox* legend_;
    QCheckBox* scene_;
    bool copies_ = false;
};

}  // namespace isocast::app
