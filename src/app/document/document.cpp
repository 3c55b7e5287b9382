#include "app/document/document.h"

#include <utility>

#include "app/document/carry_over.h"
#include "scene/edits/standard_views.h"
#include "scene/pane_layout.h"

namespace isocast::app {

void Document::open(Input input, std::shared_ptr<const Dataset> dataset, Scene scene, std::filesystem::path sceneFile) {
    const bool isReopening = std::exchange(reopening_, std::nullopt) == input && dataset_ && sceneFile.empty();
    continuesScene_ = isReopening && carryOver(scene_, {input_, *dataset_}, {input, *dataset}, scene);
    const bool staysEdited = continuesScene_ && isEdited();
    if (dataset_ && !continuesScene_) {
        Q_EMIT aboutToDropScene();
    }
    if (!isReopening) {
        sceneFile_ = std::move(sceneFile);
    }
    input_ = std::move(input);
    dataset_ = std::move(dataset);
    fields_ = std::make_shared<FieldCache>(dataset_);
    scene_ = std::move(scene);
    gate_(scene_);
    unedited_ = staysEdited ? std::nullopt : std::optional(scene_);
    Q_EMIT opened();
    Q_EMIT sceneChanged();
}

void Document::edit(const std::function<void(Scene&)>& change) {
    if (!dataset_) {
        return;
    }
    Scene edited = scene_;
    change(edited);
    gate_(edited);
    if (edited.camera == scene_.camera && paneAspect(edited) != paneAspect(scene_)) {
        edited.camera.zoom(zoomToKeepInView(edited, *dataset_, paneAspect(scene_), paneAspect(edited)));
    }
    if (edited != scene_) {
        scene_ = std::move(edited);
        Q_EMIT sceneChanged();
    }
}

void Document::markSaved(const Scene& scene, const std::filesystem::path& file) {
    unedited_ = scene;
    Q_EMIT saved(file);
}

void Document::refitToPictureAspect(double aspect) {
    const double before = paneAspect(scene_);
    pictureAspect_ = aspect;
    const double zoom = dataset_ ? zoomToKeepInView(scene_, *dataset_, before, paneAspect(scene_)) : 1;
    if (zoom != 1) {
        scene_.camera.zoom(zoom);
        if (unedited_) {
            unedited_->camera.zoom(zoom);
        }
        Q_EMIT refitted(zoom);
        Q_EMIT sceneChanged();
    }
}

double Document::paneAspect(std::size_t panes) const {
    const glm::ivec2 grid = PaneLayout::gridOf(panes, /*isWipe=*/false);
    return pictureAspect_ * grid.y / grid.x;
}

}  // namespace isocast::app
