#include "app/export/mesh_dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>
#include <QSpinBox>
#include <utility>

namespace isocast::app {

MeshDialog::MeshDialog(Scene scene, QWidget* parent)
    : QDialog(parent),
      scene_(std::move(scene)),
      kernel_(new QComboBox(this)),
      surface_(new QComboBox(this)),
      refinement_(new QSpinBox(this)),
      format_(new QComboBox(this)),
      keepsCuts_(new QCheckBox(tr("&Cut it as in the picture"), this)) {
    setWindowTitle(tr("Export a mesh"));
    for (const KernelChoice& kernel : scene_.panes) {
        kernel_->addItem(QString::fromStdString(kernel.name()));
    }
    for (const Surface& surface : scene_.layer().surfaces) {
        surface_->addItem(QString::number(surface.isovalue));
    }
    refinement_->setRange(1, mostRefinement);
    refinement_->setToolTip(tr("Cubes along a voxel. Twice as many give four times the triangles."));
    format_->addItem(tr("STL, for printing"), "stl");
    format_->addItem(tr("PLY, with the kernel's normals"), "ply");
    format_->addItem(tr("OBJ, the same as text"), "obj");

    auto* form = new QFormLayout(this);
    form->addRow(tr("&Kernel:"), kernel_);
    form->addRow(tr("&Isovalue:"), surface_);
    form->addRow(tr("&Refinement:"), refinement_);
    form->addRow(tr("&Format:"), format_);
    form->addRow(QString(), keepsCuts_);
    keepsCuts_->setChecked(true);
    form->setRowVisible(keepsCuts_, scene_.region != Region());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel, this);
    buttons->addButton(tr("&Save…"), QDialogButtonBox::AcceptRole)->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    form->addRow(buttons);
}

const KernelChoice& MeshDialog::kernel() const {
    return scene_.panes[kernel_->currentIndex()];
}

MeshRequest MeshDialog::request() const {
    return {.isovalue = scene_.layer().surfaces[surface_->currentIndex()].isovalue,
            .isSolidBelow = scene_.layer().isSolidBelow,
            .refinement = refinement_->value(),
            .region = keepsCuts_->isChecked() ? scene_.region : Region()};
}

QString MeshDialog::extension() const {
    return format_->currentData().toString();
}

}  // namespace isocast::app
