// How PictureWidget takes the mouse and the keys.

#include <QMouseEvent>
#include <algorithm>

#include <glm/vector_relational.hpp>

#include "app/viewport/guides.h"
#include "app/viewport/picture_widget.h"

namespace isocast::app {
namespace {

bool isWithin(glm::dvec2 point, glm::ivec2 size) {
    return glm::all(glm::greaterThanEqual(point, glm::dvec2(0))) && glm::all(glm::lessThan(point, glm::dvec2(size)));
}

}  // namespace

glm::dvec2 PictureWidget::onDevice(QPointF logical) const {
    // The middle of the pixel that the mouse is on.
    return glm::dvec2(logical.x(), logical.y()) * devicePixelRatio() + 0.5;
}

std::optional<Spot> PictureWidget::spotAt(glm::dvec2 position) const {
    if (!document_.dataset()) {
        return std::nullopt;
    }
    const Scene& scene = document_.scene();
    const LiveRenderer::Request request = currentRequest();
    const PaneLayout layout(scene, request.paneSize);
    for (std::size_t pane = 0; pane < layout.slots.size(); ++pane) {
        const auto [corner, left, right] = layout.slots[pane];
        const glm::dvec2 inPane = position - glm::dvec2(corner);
        for (const SubView& view : subViewsOf(*document_.dataset(), scene, layout.paneSize)) {
            const glm::dvec2 pixel = inPane - glm::dvec2(view.corner);
            if (inPane.x >= left && inPane.x < right && isWithin(pixel, view.size)) {
                const std::shared_ptr<Caster> caster = renderer_.paneStatus(request, *scene.panes[pane]).caster;
                return Spot{view, pixel, {caster, caster ? &caster->prepared() : nullptr}, 1.0 * textHeight()};
            }
        }
    }
    return std::nullopt;
}

std::string PictureWidget::hoverText() const {
    const std::optional<Spot> spot = pointer_.hovered();
    const std::optional<Pick> picked = spot ? pickAt(document_.scene(), *spot) : std::nullopt;
    return picked ? describe(*document_.dataset(), *picked) : "";
}

bool PictureWidget::isOverlayAt(QPointF logical) const {
    return imGui_ && !pointer_.isPressed() && (isOverlayHeld_ || imGui_->claims(logical));
}

void PictureWidget::followPointer() {
    setCursor(pointer_.cursor());
    update();
}

void PictureWidget::mousePressEvent(QMouseEvent* event) {
    if (!isOverlayAt(event->position())) {
        pointer_.press(onDevice(event->position()), event->button(), event->modifiers());
    } else if (event->button() == Qt::LeftButton) {
        isOverlayHeld_ = true;
        imGui_->setButton(event->position(), true);
    }
    followPointer();
}

void PictureWidget::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || isMeasuring() || isOverlayAt(event->position())) {
        mousePressEvent(event);
    } else {
        pointer_.doubleClick(onDevice(event->position()));
    }
}

void PictureWidget::mouseMoveEvent(QMouseEvent* event) {
    if (imGui_ && !pointer_.isPressed()) {
        imGui_->moveMouse(event->position());
    }
    isOverlayAt(event->position()) ? pointer_.leave() : pointer_.move(onDevice(event->position()));
    followPointer();
}

void PictureWidget::mouseReleaseEvent(QMouseEvent* event) {
    if (isOverlayHeld_ && event->button() == Qt::LeftButton) {
        isOverlayHeld_ = false;
        imGui_->setButton(event->position(), false);
    }
    if (event->buttons() == Qt::NoButton) {
        pointer_.release();
    }
    followPointer();
}

void PictureWidget::wheelEvent(QWheelEvent* event) {
    const double notches = event->angleDelta().y() / static_cast<double>(QWheelEvent::DefaultDeltasPerStep);
    if (isOverlayAt(event->position())) {
        imGui_->scroll(notches);
        update();
    } else {
        pointer_.scroll(onDevice(event->position()), notches, event->modifiers());
    }
}

void PictureWidget::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Escape) {
        QOpenGLWidget::keyPressEvent(event);
    } else if (imGui_ && imGui_->closePopup()) {
        update();
    } else if (isMeasuring()) {
        setMeasuring(false);
    } else {
        document_.edit([](Scene& scene) { scene.ruler.reset(); });
    }
}

void PictureWidget::leaveEvent(QEvent* /*event*/) {
    if (imGui_) {
        imGui_->moveMouse({-1e6, -1e6});
    }
    pointer_.leave();
    followPointer();
}

}  // namespace isocast::app
