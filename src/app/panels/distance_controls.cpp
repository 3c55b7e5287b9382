#include "app/panels/distance_controls.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QSpinBox>

#include "geometry/distance/distance_field.h"

namespace isocast::app {

DistanceControls::DistanceControls(Document& document, const std::function<void(const Input&)>& reopen, QWidget* parent)
    : QWidget(parent),
      document_(document),
      form_(new QFormLayout(this)),
      resolution_(new QSpinBox(this)),
      compact_(new QCheckBox(tr("Compact gradients"), this)) {
    resolution_->setObjectName("resolution");
    resolution_->setRange(lowestResolution, highestResolution);
    resolution_->setSingleStep(8);
    resolution_->setKeyboardTracking(false);
    resolution_->setToolTip(tr("Distance samples along the longest side"));
    compact_->setObjectName("compactGradients");
    compact_->setToolTip(tr("Keep each gradient as two 16-bit numbers"));
    form_->setContentsMargins({});
    form_->addRow(tr("Resolution"), resolution_);
    form_->addRow(compact_);
    hide();

    const auto apply = [this, reopen] {
        Input input = document_.input();
        if (resolution_->value() != input.resolution.value_or(defaultResolution)) {
            input.resolution = resolution_->value();
            input.region.reset();  // It counts the samples of the old grid.
        }
        input.compactGradients = compact_->isChecked();
        reopen(input);
    };
    connect(resolution_, &QSpinBox::valueChanged, this, apply);
    connect(compact_, &QCheckBox::clicked, this, apply);
}

void DistanceControls::refresh() {
    const Dataset& dataset = *document_.dataset();
    const QSignalBlocker quiet(resolution_);
    resolution_->setValue(document_.input().resolution.value_or(defaultResolution));
    compact_->setChecked(document_.input().compactGradients);
    compact_->setEnabled(!dataset.derivatives.stored.empty());
    form_->setRowVisible(resolution_, dataset.isFrom<origin::Mesh>());
    setVisible(dataset.isFrom<origin::Mesh>() || dataset.isFrom<origin::HeightMap>());
}

}  // namespace isocast::app
