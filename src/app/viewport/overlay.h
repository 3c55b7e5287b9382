#pragma once

#include <QRectF>

#include "app/viewport/frame_textures.h"
#include "app/viewport/live_picture.h"
#include "app/viewport/pointer.h"
#include "scene/pane_layout.h"

namespace isocast::app {

/// In the device's pixels.
[[nodiscard]] int overlayTextHeightAt(double pixelRatio);

/// Declares one frame of the panes, and of all that lies on them, to ImGui. It changes nothing itself.
class Overlay {
public:
    struct Outcome {
        Scene scene;                 ///< With what the user has changed through the overlay's controls.
        bool showsProgress = false;  ///< If so, the overlay is soon out of date.
    };

    /// The document has something open. `area` is the whole picture, in logical pixels.
    Overlay(const Document& document, const LivePicture& picture, const FrameTextures& textures, const QRectF& area,
            double pixelRatio);

    [[nodiscard]] Outcome build(const Pointer& pointer, const std::string& hoverText);

private:
    [[nodiscard]] QRectF logicalArea(glm::ivec2 corner, glm::ivec2 size) const;
    [[nodiscard]] const Legend* legendOnShow() const;
    void buildViews(const std::optional<Ruler>& unfinishedRuler);
    void buildImage(const KernelChoice& kernel, std::size_t part, const QRectF& whole, const QRectF& shown);
    void buildNotice(int pane, const QRectF& shown);
    void buildTitle(int pane, const QRectF& shown);

    const Dataset& dataset_;
    const Scene& scene_;
    const LivePicture& picture_;
    const FrameTextures& textures_;
    QRectF area_;
    double pixelRatio_;
    LiveRenderer::Request request_;
    PaneLayout layout_;
    Outcome outcome_;
};

}  // namespace isocast::app
