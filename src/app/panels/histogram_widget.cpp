#include "app/panels/histogram_widget.h"

#include <QMouseEvent>
#include <QPainter>
#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "app/panels/scene_form.h"

namespace isocast::app {
namespace {

constexpr double knobRadius = 6;

QColor colourOf(const Surface& surface) {
    return {surface.colour.r, surface.colour.g, surface.colour.b};
}

/// The colour of the innermost solid that holds the value.
std::optional<QColor> solidColourAt(double value, const Scene& scene) {
    const Surface* innermost = nullptr;
    for (const Surface& surface : scene.layer().surfaces) {
        if ((value >= surface.isovalue) != scene.layer().isSolidBelow &&
            (innermost == nullptr || std::abs(value - surface.isovalue) < std::abs(value - innermost->isovalue))) {
            innermost = &surface;
        }
    }
    return innermost != nullptr ? std::optional(colourOf(*innermost)) : std::nullopt;
}

/// The least of 1, 2 or 5 times a power of ten that is at least this.
double tickStep(double least) {
    const double power = std::pow(10.0, std::floor(std::log10(least)));
    for (const double factor : {1, 2, 5}) {
        if (factor * power >= least) {
            return factor * power;
        }
    }
    return 10 * power;
}

}  // namespace

HistogramWidget::HistogramWidget(Document& document, QWidget* parent) : QWidget(parent), document_(document) {
    setFixedHeight(9 * fontMetrics().height());
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::SizeHorCursor);
    setAccessibleName(tr("Histogram"));
    setToolTip(
        tr("How often each value occurs, on a logarithmic scale.\n"
           "Drag a handle to move its isovalue, or nudge it with the arrow keys. Scroll to magnify."));
    connect(&document, &Document::sceneChanged, this, [this] {
        handle_ = std::min(handle_, document_.scene().layer().surfaces.size() - 1);
        update();
    });
}

void HistogramWidget::setHistogram(Histogram histogram) {
    histogram_ = std::move(histogram);
    shown_ = histogram_.range;
    update();
}

QRectF HistogramWidget::plot() const {
    return QRectF(rect()).adjusted(knobRadius + 1, knobRadius + 1, -knobRadius - 1, -fontMetrics().height() - 3);
}

double HistogramWidget::valuesPerPixel() const {
    return (shown_.high - shown_.low) / plot().width();
}

double HistogramWidget::xOf(double value) const {
    return plot().left() + (value - shown_.low) / valuesPerPixel();
}

double HistogramWidget::valueAt(double x) const {
    return shown_.low + (x - plot().left()) * valuesPerPixel();
}

double HistogramWidget::handleX(std::size_t surface) const {
    return xOf(std::clamp(document_.scene().layer().surfaces[surface].isovalue, shown_.low, shown_.high));
}

std::size_t HistogramWidget::handleNearest(double x) const {
    std::size_t nearest = handle_;
    for (std::size_t surface = 0; surface < document_.scene().layer().surfaces.size(); ++surface) {
        nearest = std::abs(handleX(surface) - x) < std::abs(handleX(nearest) - x) ? surface : nearest;
    }
    return nearest;
}

void HistogramWidget::moveHandle(double x) {
    const double isovalue = roundedTo(valuesPerPixel(), std::clamp(valueAt(x), shown_.low, shown_.high));
    document_.edit([&](Scene& scene) { scene.layer().surfaces[handle_].isovalue = isovalue; });
}

void HistogramWidget::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) {
        return;
    }
    const double x = event->position().x();
    handle_ = handleNearest(x);
    grip_ = handleX(handle_) - x;
    if (std::abs(grip_) > knobRadius) {
        grip_ = 0;
        moveHandle(x);
    }
    update();
}

void HistogramWidget::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton)) {
        moveHandle(event->position().x() + grip_);
    }
}

void HistogramWidget::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) {
        moveHandle(handleX(handle_) + (event->key() == Qt::Key_Left ? -1 : 1));
    } else {
        QWidget::keyPressEvent(event);
    }
}

void HistogramWidget::wheelEvent(QWheelEvent* event) {
    constexpr double mostMagnification = 200;
    const Interval all = histogram_.range;
    const double notches = event->angleDelta().y() / static_cast<double>(QWheelEvent::DefaultDeltasPerStep);
    const double width = std::clamp((shown_.high - shown_.low) * std::pow(0.8, notches),
                                    (all.high - all.low) / mostMagnification, all.high - all.low);
    const double x = event->position().x();
    const double low =
        std::max(all.low, std::min(valueAt(x) - width * (x - plot().left()) / plot().width(), all.high - width));
    shown_ = {low, low + width};
    update();
}

void HistogramWidget::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(plot(), palette().base());
    if (!histogram_.counts.empty() && std::isnormal(valuesPerPixel())) {
        paintCounts(painter);
        paintAxis(painter);
        paintHandles(painter);
    }
}

void HistogramWidget::paintCounts(QPainter& painter) const {
    const QRectF area = plot();
    const auto logarithm = [](std::size_t count) { return std::log1p(static_cast<double>(count)); };
    const double scale =
        (area.height() - knobRadius) / logarithm(std::max<std::size_t>(std::ranges::max(histogram_.counts), 1));
    const double pixel = 1 / devicePixelRatio();
    const bool isLight = palette().base().color().lightness() > 127;
    for (int column = 0; column < area.width() / pixel; ++column) {
        const double x = area.left() + column * pixel;
        // The fullest bin under a column, so that a narrow peak is never lost.
        const std::span bins = std::span(histogram_.counts).first(histogram_.binOf(valueAt(x + pixel)) + 1);
        const double height = scale * logarithm(std::ranges::max(bins.subspan(histogram_.binOf(valueAt(x)))));
        const std::optional<QColor> solid = solidColourAt(valueAt(x), document_.scene());
        painter.fillRect(QRectF(x, area.bottom() - height, pixel, height),
                         solid ? solid->darker(isLight ? 112 : 135) : palette().placeholderText().color());
    }
}

void HistogramWidget::paintAxis(QPainter& painter) const {
    painter.setPen(palette().windowText().color());
    const double step = tickStep(7 * fontMetrics().horizontalAdvance('0') * valuesPerPixel());
    const double first = std::ceil(shown_.low / step);
    double free = 0;
    for (int tick = 0; tick < (shown_.high - shown_.low) / step + 1 && (first + tick) * step <= shown_.high; ++tick) {
        const double value = (first + tick) * step + 0.0;
        const QString text = QString::number(value, 'g', 7);
        const double length = fontMetrics().horizontalAdvance(text);
        const double left = std::max(0.0, std::min(xOf(value) - length / 2, width() - length));
        painter.drawLine(QLineF(xOf(value), plot().bottom(), xOf(value), plot().bottom() + 2));
        if (left >= free) {
            painter.drawText(QPointF(left, height() - fontMetrics().descent()), text);
            free = left + length + 6;
        }
    }
}

void HistogramWidget::paintHandles(QPainter& painter) const {
    painter.setRenderHint(QPainter::Antialiasing);
    const std::vector<Surface>& surfaces = document_.scene().layer().surfaces;
    for (std::size_t surface = 0; surface < surfaces.size(); ++surface) {
        const QPointF knob(handleX(surface), plot().top());
        const bool isActive = hasFocus() && surface == handle_;
        painter.setPen(QPen(isActive ? palette().highlight() : palette().windowText(), 1.5));
        painter.setBrush(colourOf(surfaces[surface]));
        painter.drawLine(knob, QPointF(knob.x(), plot().bottom()));
        painter.drawEllipse(knob, knobRadius, knobRadius);
    }
}

}  // namespace isocast::app
