#pragma once

#include <QWidget>
#include <functional>

#include "app/document/document.h"

class QCheckBox;
class QDoubleSpinBox;
class QFormLayout;
class QSpinBox;

namespace isocast::app {

class ColumnChooser;

/// How scattered points are read or sampled, fitted and shown. It has the rows that apply to what is open.
class PointControls : public QWidget {
public:
    /// `reopen` loads the same source with another choice.
    PointControls(Document& document, const std::function<void(const Input&)>& reopen, QWidget* parent);

    /// Shows what the document holds.
    void refresh();

private:
    void describeRows();
    [[nodiscard]] Input chosenInput() const;

    Document& document_;
    bool isRefreshing_ = false;
    QFormLayout* form_;
    ColumnChooser* columns_;
    QSpinBox* count_;
    QDoubleSpinBox* noise_;
    QSpinBox* seed_;
    QSpinBox* cubes_;
    QDoubleSpinBox* smoothing_;
    QCheckBox* farSurface_;
    QCheckBox* marks_;
};

}  // namespace isocast::app
