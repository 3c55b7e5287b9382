#pragma once

#include <QWidget>
#include <array>
#include <functional>

#include "app/document/document.h"

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QPushButton;
class QSpinBox;

namespace isocast::app {

/// What is made of the samples as they are loaded: image or terrain, the height scale and the region. The kernels'
/// parameters stand with them.
class InputControls : public QWidget {
public:
    InputControls(Document& document, std::function<void(const Input&)> reopen, QWidget* parent);

    /// Shows what the document holds, which must be something.
    void refresh();

private:
    void addParameterRows();
    void addRegionRows();
    void change(const std::function<void(Input&)>& edit) const;

    Document& document_;
    std::function<void(const Input&)> reopen_;
    QFormLayout* form_;
    QComboBox* pictureAs_;
    QDoubleSpinBox* heightScale_;
    std::array<QWidget*, 3> ranges_{};
    std::array<QSpinBox*, 3> firsts_{};
    std::array<QSpinBox*, 3> lasts_{};
    QWidget* regionButtons_;
    QPushButton* whole_ = nullptr;
};

}  // namespace isocast::app
