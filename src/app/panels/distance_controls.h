#pragma once

#include <QWidget>
#include <functional>

#include "app/document/document.h"

class QCheckBox;
class QFormLayout;
class QSpinBox;

namespace isocast::app {

/// The resolution of a mesh's distance field, and whether a mesh or a height map has compact gradients. Hidden for
/// other data.
class DistanceControls : public QWidget {
public:
    /// `reopen` loads the same source with other settings.
    DistanceControls(Document& document, const std::function<void(const Input&)>& reopen, QWidget* parent);

    /// Shows the settings of what the document holds.
    void refresh();

private:
    Document& document_;
    QFormLayout* form_;
    QSpinBox* resolution_;
    QCheckBox* compact_;
};

}  // namespace isocast::app
