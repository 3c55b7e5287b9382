#include "app/viewport/picture_widget.h"

#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QResizeEvent>
#include <utility>

#include <glm/common.hpp>

namespace isocast::app {

PictureWidget::PictureWidget(Document& document, const RenderDevice& device, int samples, QWidget* parent)
    : QOpenGLWidget(parent),
      document_(document),
      samples_(samples),
      pointer_(document, [this](glm::dvec2 position) { return spotAt(position); }),
      renderer_(device, [this](const std::shared_ptr<const LiveRenderer::Frame>& frame) {
          QMetaObject::invokeMethod(this, [this, frame] { receiveFrame(frame); }, Qt::QueuedConnection);
      }) {
    setFormat(surfaceFormat());
    setMouseTracking(true);
    setFocusPolicy(Qt::ClickFocus);
    setMinimumSize(320, 200);
    progressTicker_.setSingleShot(true);
    progressTicker_.setInterval(100);
    connect(&progressTicker_, &QTimer::timeout, this, qOverload<>(&QWidget::update));
    busyDelay_.setSingleShot(true);
    busyDelay_.setInterval(500);
    connect(&busyDelay_, &QTimer::timeout, this, [this] {
        isKeepingWaiting_ = !isSettled();
        update();
    });
    connect(&document, &Document::sceneChanged, this, &PictureWidget::requestFrame);
    connect(&pointer_, &Pointer::measuringChanged, this, &PictureWidget::measuringChanged);
    connect(&pointer_, &Pointer::measuringChanged, this, &PictureWidget::followPointer);
}

PictureWidget::~PictureWidget() {
    makeCurrent();
    imGui_.reset();
    doneCurrent();
}

QSurfaceFormat PictureWidget::surfaceFormat() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    return format;
}

SavedScene PictureWidget::shown() const {
    Scene scene = document_.scene();
    const LiveRenderer::Part* surfaces = frameOnShow() != nullptr ? frame_->surfaces() : nullptr;
    if (surfaces != nullptr && surfaces->panes.legend && surfaces->isWhole && !scene.look.scaleTop &&
        surfaces->request.scene.look.colouring == scene.look.colouring) {
        scene.look.scaleTop = surfaces->panes.legend->top;
    }
    return {document_.input(), scene, {currentRequest().paneSize, samples_}};
}

bool PictureWidget::isSettled() const {
    return frame_ && frame_->isFinal() && frame_->request == currentRequest();
}

LiveRenderer::Request PictureWidget::currentRequest() const {
    Scene scene = document_.scene();
    const glm::dvec2 grid = PaneLayout::gridOf(scene.panes.size(), scene.isWipe());
    // Both sides of a wipe are drawn whole, so moving its line needs no new frame.
    if (scene.wipe) {
        scene.wipe = 0;
    }
    // Nor does anything that is laid over the panes.
    scene.ruler.reset();
    scene.look.showsLabels.reset();
    scene.look.showsLegend = scene.look.showsOrientation = scene.look.showsScaleBar = false;
    return {document_.fields(), scene, glm::ceil(glm::dvec2(width(), height()) * devicePixelRatio() / grid), samples_};
}

void PictureWidget::requestFrame() {
    if (document_.dataset()) {
        renderer_.request(currentRequest());
        if (!busyDelay_.isActive() && !isSettled()) {
            busyDelay_.start();
        }
        update();
    }
}

void PictureWidget::receiveFrame(const std::shared_ptr<const LiveRenderer::Frame>& frame) {
    // A late frame of data that has been closed would hold on to it.
    frame_ = frame->request.fields == document_.fields() ? frame : nullptr;
    isKeepingWaiting_ = false;
    isSettled() ? busyDelay_.stop() : busyDelay_.start();
    update();
}

void PictureWidget::resizeEvent(QResizeEvent* event) {
    QOpenGLWidget::resizeEvent(event);
    constexpr double leastChange = 0.03;  // The status bar may grow by a few pixels while it shows progress.
    const double aspect = 1.0 * width() / height();
    // When a dock takes room or gives it back, what was in view stays in view.
    if (std::exchange(windowSize_, window()->size()) != window()->size() || event->oldSize().isEmpty()) {
        document_.setPictureAspect(fittedAspect_ = aspect);
    } else if (std::abs(aspect / fittedAspect_ - 1) > leastChange) {
        document_.refitToPictureAspect(fittedAspect_ = aspect);
    }
    requestFrame();
}

void PictureWidget::paintGL() {
    if (!imGui_ || imGui_->pixelRatio() != devicePixelRatio()) {
        imGui_.emplace(devicePixelRatio());
        requestFrame();
    }
    if (frame_) {
        textures_.upload(*context()->functions(), *frame_);
    }
    // Alpha stays at 1, or a compositor shows the desktop through the window.
    const glm::vec4 background = glm::vec4(document_.scene().look.background) / 255.0F;
    context()->functions()->glClearColor(background.r, background.g, background.b, 1);
    context()->functions()->glClear(GL_COLOR_BUFFER_BIT);
    if (imGui_->draw(size(), [this] { buildOverlay(); })) {
        QTimer::singleShot(0, this, qOverload<>(&QWidget::update));
    }
}

}  // namespace isocast::app
