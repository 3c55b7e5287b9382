#pragma once

#include <QWidget>
#include <optional>

#include "app/document/document.h"
#include "dataset/histogram.h"

class QPainter;

namespace isocast::app {

/// The data's histogram with logarithmic counts, and a handle to drag for each isovalue.
class HistogramWidget : public QWidget {
    Q_OBJECT

public:
    HistogramWidget(Document& document, QWidget* parent);

    void setHistogram(Histogram histogram);
    /// Where a value lies across the widget.
    [[nodiscard]] double xOf(double value) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] QRectF plot() const;
    [[nodiscard]] double valueAt(double x) const;
    [[nodiscard]] double valuesPerPixel() const;
    [[nodiscard]] double handleX(std::size_t surface) const;
    [[nodiscard]] std::size_t handleNearest(double x) const;
    void moveHandle(double x);
    void paintCounts(QPainter& painter) const;
    void paintAxis(QPainter& painter) const;
    void paintHandles(QPainter& painter) const;

    Document& document_;
    Histogram histogram_;
    Interval shown_{0, 1};
    std::size_t handle_ = 0;  ///< The surface that was touched last.
    double grip_ = 0;         ///< From the pointer to the handle that it holds.
};

}  // namespace isocast::app
