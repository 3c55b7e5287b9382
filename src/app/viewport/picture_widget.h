#pragma once

#include <QOpenGLWidget>
#include <QTimer>
#include <memory>
#include <optional>
#include <string>

#include "app/document/document.h"
#include "app/viewport/frame_textures.h"
#include "app/viewport/imgui_layer.h"
#include "app/viewport/pointer.h"
#include "picture/live/live_renderer.h"
#include "scene/pane_layout.h"
#include "scene/saved/saved_scene.h"

namespace isocast::app {

/// Shows the document's panes with the overlay on them, and hands the mouse to the overlay or to the Pointer.
class PictureWidget : public QOpenGLWidget {
    Q_OBJECT

public:
    /// `samples` are the rays a pixel at rest.
    PictureWidget(Document& document, const RenderDevice& device, int samples, QWidget* parent);
    ~PictureWidget() override;

    [[nodiscard]] static QSurfaceFormat surfaceFormat();
    /// The scene as it shows, at the picture's size and with the colour scale that was fitted to it.
    [[nodiscard]] SavedScene shown() const;
    /// Whether what shows is the finished picture of the present scene.
    [[nodiscard]] bool isSettled() const;

    /// Whether the next picture is taking long enough for the user to be told, as when a shader compiles.
    [[nodiscard]] bool isKeepingWaiting() const { return isKeepingWaiting_; }
    /// While it is on, two clicks place the ends of the scene's ruler. The second turns it off.
    void setMeasuring(bool isOn) { pointer_.setMeasuring(isOn); }
    [[nodiscard]] bool isMeasuring() const { return pointer_.isMeasuring(); }
    /// The position, value and gradient that show for the point under the mouse. Empty if there is none.
    [[nodiscard]] std::string hoverText() const;

Q_SIGNALS:
    void measuringChanged(bool isOn);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintGL() override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    [[nodiscard]] LiveRenderer::Request currentRequest() const;
    void requestFrame();
    void receiveFrame(const std::shared_ptr<const LiveRenderer::Frame>& frame);

    // In picture_input.cpp. Positions are in the device's pixels.
    [[nodiscard]] glm::dvec2 onDevice(QPointF logical) const;
    [[nodiscard]] std::optional<Spot> spotAt(glm::dvec2 position) const;
    [[nodiscard]] bool isOverlayAt(QPointF logical) const;
    void followPointer();

    // In picture_overlay.cpp.
    [[nodiscard]] int textHeight() const;
    [[nodiscard]] QRectF logicalArea(glm::ivec2 corner, glm::ivec2 size) const;
    [[nodiscard]] const LiveRenderer::Frame* frameOnShow() const;
    [[nodiscard]] const Legend* legendOnShow() const;
    void buildOverlay();
    void buildViews(const PaneLayout& layout);
    void buildImage(const Kernel* kernel, std::size_t part, const QRectF& whole, const QRectF& shown);
    void buildPane(int pane, const LiveRenderer::Request& request, const QRectF& shown);
    void buildNotice(int pane, const LiveRenderer::Request& request, const QRectF& shown);

    Document& document_;
    int samples_;
    QSize windowSize_;         ///< When the picture was last resized.
    double fittedAspect_ = 1;  ///< The picture's width over its height, as the document knows it.
    std::optional<ImGuiLayer> imGui_;
    bool isOverlayHeld_ = false;  ///< From a press on the overlay to its release.
    Pointer pointer_;
    std::shared_ptr<const LiveRenderer::Frame> frame_;
    FrameTextures textures_;
    QTimer progressTicker_;
    QTimer busyDelay_;  ///< Runs from a change or a frame, until the next frame.
    bool isKeepingWaiting_ = false;
    LiveRenderer renderer_;
};

}  // namespace isocast::app
