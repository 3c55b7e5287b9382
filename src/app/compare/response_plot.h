#pragma once

#include <QWidget>
#include <array>
#include <map>

#include "app/common/background_task.h"
#include "app/document/document.h"

class QCheckBox;
class QComboBox;

namespace isocast::app {

class PlotWidget;

/// The frequency responses of the kernels on show. Each is computed once, in the background, when first seen.
class ResponsePlot : public QWidget {
public:
    ResponsePlot(const Document& document, QWidget* parent);

    /// Pairs of frequency and gain, for each FrequencyResponse::Direction.
    using Curves = std::array<std::vector<glm::dvec2>, 3>;

protected:
    void showEvent(QShowEvent* event) override;

private:
    void followPanes();
    void showCurves();

    const Document& document_;
    QComboBox* direction_;
    QCheckBox* decibels_;
    PlotWidget* plot_;
    std::vector<KernelChoice> panes_;
    std::map<KernelChoice, Curves> curves_;
    QString problem_;
    BackgroundTask task_;
};

}  // namespace isocast::app
