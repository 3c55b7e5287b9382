// What PictureWidget declares to ImGui for each frame.

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "app/viewport/guides.h"
#include "app/viewport/overlay_widgets.h"
#include "app/viewport/picture_widget.h"
#include "app/viewport/sketch_overlay.h"
#include "kernels/catalogue.h"
#include "picture/drawing/annotations.h"

namespace isocast::app {
namespace {

// In logical pixels.
constexpr double belowTitles = 34;
/// A narrower view has no room for a note beside its title or its letter.
constexpr double roomForANote = 300;
/// Marks and notes would bury a smaller view.
constexpr double leastMarkedSide = 150;

}  // namespace

int PictureWidget::textHeight() const {
    return static_cast<int>(std::lround(overlayTextHeight * devicePixelRatio()));
}

QRectF PictureWidget::logicalArea(glm::ivec2 corner, glm::ivec2 size) const {
    return {QPointF(corner.x, corner.y) / devicePixelRatio(), QSizeF(size.x, size.y) / devicePixelRatio()};
}

const LiveRenderer::Frame* PictureWidget::frameOnShow() const {
    return frame_ && frame_->request.fields == document_.fields() ? frame_.get() : nullptr;
}

const Legend* PictureWidget::legendOnShow() const {
    const LiveRenderer::Part* surfaces = frameOnShow() != nullptr ? frame_->surfaces() : nullptr;
    return surfaces != nullptr && surfaces->panes.legend && document_.scene().look.showsLegend
               ? &*surfaces->panes.legend
               : nullptr;
}

void PictureWidget::buildOverlay() {
    if (!document_.dataset()) {
        centredNotice(rect(), "Drop a scan here, or open one from the File menu.");
        return;
    }
    const LiveRenderer::Request request = currentRequest();
    const PaneLayout layout(document_.scene(), request.paneSize);
    const std::string hovered = hoverText();
    buildViews(layout);
    for (int pane = 0; pane < std::ssize(layout.slots); ++pane) {
        if (const auto [corner, left, right] = layout.slots[pane]; left < right) {
            buildPane(pane, request, logicalArea(corner + glm::ivec2(left, 0), {right - left, layout.paneSize.y}));
        }
    }
    if (document_.scene().isWipe()) {
        document_.edit([this](Scene& scene) { scene.wipe = wipeHandle(rect(), *scene.wipe); });
    }
    if (isMeasuring()) {
        hint(QRectF(rect()).adjusted(0, belowTitles, 0, 0),
             pointer_.unfinishedRuler() ? "Click the other end. Esc cancels." : "Click where the ruler starts.");
    }
    if (const Legend* legend = legendOnShow()) {
        document_.edit([&](Scene& scene) { scene.look.scaleTop = legendBox(rect(), *legend, scene.look.scaleTop); });
    }
    if (frame_ && !frame_->failure.empty()) {
        centredNotice(rect(), frame_->failure);
    } else if (!hovered.empty()) {
        readout(QRectF(rect()).adjusted(0, belowTitles, 0, 0), hovered);
    }
}

void PictureWidget::buildViews(const PaneLayout& layout) {
    const Dataset& dataset = *document_.dataset();
    Scene scene = document_.scene();
    if (const std::optional<Ruler> unfinished = pointer_.unfinishedRuler()) {
        scene.ruler = unfinished;
    }
    // The picture may lag behind the scene, and what is drawn over it has to stay in register.
    if (const LiveRenderer::Frame* frame = frameOnShow()) {
        scene.camera = frame->request.scene.camera;
        scene.view = frame->request.scene.view;
        scene.slices = frame->request.scene.slices;
    }
    const std::vector<SubView> views = subViewsOf(dataset, scene, layout.paneSize);
    const glm::dvec2 legendSize = glm::dvec2(legendBoxSize.width(), legendBoxSize.height()) *
                                  (legendOnShow() != nullptr ? devicePixelRatio() : 0);
    const LiveRenderer::Part* surfaces = frameOnShow() != nullptr ? frame_->surfaces() : nullptr;
    std::vector<QRectF> areas;
    for (int part = 0; part < std::ssize(views); ++part) {
        const SubView& view = views[part];
        const bool isTiny = std::min(view.size.x, view.size.y) < leastMarkedSide * devicePixelRatio();
        if (isTiny) {
            scene.look.showsOrientation = scene.look.showsScaleBar = false;
        }
        Sketch cuts;
        sketchCuts(Pen(cuts, scene.look.background, textHeight()),
                   cutHandlesIn(*dataset.volume, scene.region, view, textHeight()), view);
        const double bottomMargin = bottomMarginFor(legendSize, layout, view);
        for (std::size_t pane = 0; pane < layout.slots.size(); ++pane) {
            const auto [corner, left, right] = layout.slots[pane];
            const QRectF whole = logicalArea(corner + view.corner, view.size);
            const QRectF shown = whole & logicalArea(corner + glm::ivec2(left, 0), {right - left, layout.paneSize.y});
            if (!shown.isEmpty()) {
                buildImage(scene.panes[pane], part, whole, shown);
                const auto depth = surfaces != nullptr ? surfaces->panes.surfaceDepthOf(pane, scene) : std::nullopt;
                showSketch(cuts, whole, shown, devicePixelRatio());
                showSketch(annotate(dataset, scene, view, textHeight(), bottomMargin, depth), whole, shown,
                           devicePixelRatio());
                areas.push_back(shown);
            }
        }

        // All panes would say the same, so the last of the top row speaks for them.
        QRectF area = logicalArea(view.corner + glm::ivec2(layout.pictureSize.x - layout.paneSize.x, 0), view.size);
        area.adjust(0, area.width() < roomForANote ? belowTitles : 0, 0, 0);
        if (isTiny) {
            continue;
        }
        if (view.axis) {
            cornerNote(area, sliceCaption(dataset, scene, *view.axis, /*withGreys=*/part == 0));
        } else if (isKeepingWaiting()) {
            cornerNote(area, "Drawing…");
        } else if (views.size() == 1 && isSettled() && frame_->surfaces() != nullptr) {
            cornerNote(area, fmt::format("{:.0f} ms", frame_->surfaces()->milliseconds));
        }
    }
    // A border lies on its neighbour's last pixels, so it waits for all the images.
    std::ranges::for_each(areas, paneBorder);
}

void PictureWidget::buildImage(const Kernel* kernel, std::size_t part, const QRectF& whole, const QRectF& shown) {
    if (frameOnShow() == nullptr || part >= frame_->parts.size()) {
        return;
    }
    // However it lags, a picture never stands under another kernel's name.
    const std::vector<Image>& images = frame_->parts[part]->panes.images;
    const std::vector<const Kernel*>& drawn = frame_->request.scene.panes;
    const std::size_t index = std::ranges::find(drawn, kernel) - drawn.begin();
    if (index < images.size() && !images[index].pixels().empty()) {
        paneImage(textures_.at(part, index), images[index].size(), whole, shown);
    }
}

void PictureWidget::buildNotice(int pane, const LiveRenderer::Request& request, const QRectF& shown) {
    const Kernel& kernel = *request.scene.panes[pane];
    const CasterPool::Status status = renderer_.paneStatus(request, kernel);
    const std::optional<CasterPool::Status> reference = renderer_.referenceStatus(request, kernel);
    const LiveRenderer::Part* surfaces = frameOnShow() != nullptr ? frame_->surfaces() : nullptr;
    if (status.isPreparing()) {
        progressTicker_.start();
        const bool maybeSlow = kernel.secondsToPrepare || request.scene.look.normals != nullptr;
        if (progressNotice(pane, shown, "", status.progress, /*canCancel=*/maybeSlow)) {
            document_.edit([&](Scene& scene) {
                scene.panes[pane] = kernel.secondsToPrepare ? &defaultKernel() : &kernel;
                scene.look.normals = nullptr;
            });
        }
    } else if (status.hasFailed) {
        paneNotice(pane, shown, status.message, /*hasPicture=*/false);
    } else if (reference && reference->isPreparing()) {
        progressTicker_.start();
        if (progressNotice(pane, shown, "Preparing the reference", reference->progress, /*canCancel=*/true)) {
            document_.edit([&](Scene& scene) {
                scene.look.colouring = Look().colouring;
                scene.reference = impartialReference(*document_.dataset());
            });
        }
    } else if (reference && reference->hasFailed) {
        paneNotice(pane, shown, reference->message, /*hasPicture=*/true);
    } else if (surfaces != nullptr && pane < std::ssize(surfaces->panes.warnings) &&
               !surfaces->panes.warnings[pane].empty()) {
        paneNotice(pane, shown, surfaces->panes.warnings[pane], /*hasPicture=*/true);
    }
}

void PictureWidget::buildPane(int pane, const LiveRenderer::Request& request, const QRectF& shown) {
    const Kernel* kernel = request.scene.panes[pane];
    buildNotice(pane, request, shown);
    // The slices of a quad view have their own text at the top, so there the title stands over the surfaces.
    const bool isQuad = request.scene.view == View::Quad && !request.scene.isWipe();
    const QRectF titled = shown.adjusted(isQuad ? shown.width() / 2 : 0, 0, 0, 0);
    if (const Kernel* chosen = kernelPicker(pane, titled, kernel, *document_.dataset()); chosen != kernel) {
        document_.edit([&](Scene& scene) { scene.panes[pane] = chosen; });
    }
}

}  // namespace isocast::app
