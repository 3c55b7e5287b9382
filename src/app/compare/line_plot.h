#pragma once

#include <QWidget>
#include <map>
#include <memory>
#include <vector>

#include "app/common/background_task.h"
#include "app/compare/plot_widget.h"
#include "app/document/document.h"

namespace isocast::app {

class LineChooser;

/// The values of the kernels on show along a line through the data, with the samples, the isovalue and the true field.
/// It works in the background, and holds the kernels' fields only while it is visible.
class LinePlot : public QWidget {
public:
    LinePlot(const Document& document, QWidget* parent);

    using Fields = std::map<KernelChoice, std::shared_ptr<const Field>>;

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void forget();
    void followScene();
    void compute();
    void showPlot(Plot plot);

    const Document& document_;
    LineChooser* chooser_;
    PlotWidget* plot_;
    std::vector<KernelChoice> panes_;
    Fields fields_;  ///< Kept, so that moving the line costs no reconstruction.
    BackgroundTask task_;
};

}  // namespace isocast::app
