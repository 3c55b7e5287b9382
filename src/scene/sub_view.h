#pragma once

#include <optional>
#include <vector>

#include "math/viewport.h"
#include "scene/scene.h"

namespace isocast {

/// A part of a pane with a camera of its own: the surfaces, or a slice.
struct SubView {
    glm::ivec2 corner{0};  ///< In the pane.
    glm::ivec2 size{1};
    std::optional<int> axis;  ///< The grid's axis that a slice lies across.
    /// A slice's is orthographic with its eye in the slice, so each ray starts at the point that its pixel shows.
    Camera camera;

    [[nodiscard]] View view() const;
    [[nodiscard]] Viewport viewport() const { return {camera, size}; }
    /// The world's length across a pixel, at the camera's target.
    [[nodiscard]] double pixelLength() const { return camera.heightAtTarget() / size.y; }
};

/// A slice in the world's proportions. A patient is seen as radiologists do: from the feet, the front or the left.
[[nodiscard]] SubView sliceView(const Dataset& dataset, const Slices& slices, int axis, glm::ivec2 size);

/// What fills each pane of a scene: one view, or four.
[[nodiscard]] std::vector<SubView> subViewsOf(const Dataset& dataset, const Scene& scene, glm::ivec2 paneSize);

}  // namespace isocast
