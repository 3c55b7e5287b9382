#pragma once

#include <QDialog>

#include "geometry/isosurface/isosurface.h"
#include "scene/scene.h"

class QCheckBox;
class QComboBox;
class QSpinBox;

namespace isocast::app {

/// Asks which of a scene's surfaces is to become a mesh, and how.
class MeshDialog : public QDialog {
public:
    MeshDialog(Scene scene, QWidget* parent);

    [[nodiscard]] const KernelChoice& kernel() const;
    [[nodiscard]] MeshRequest request() const;
    /// "stl", "ply" or "obj".
    [[nodiscard]] QString extension() const;

private:
    Scene scene_;
    QComboBox* kernel_;
    QComboBox* surface_;
    QSpinBox* refinement_;
    QComboBox* format_;
    QCheckBox* keepsCuts_;
};

}  // namespace isocast::app
