#pragma once

#include <span>
#include <string>

#include "picture/panes/pane_painter.h"
#include "scene/scene.h"

namespace isocast {

/// What a comparison says of a pane.
struct Caption {
    std::string figures;
    std::string remark;  ///< Follows the kernel's name.
};

/// The panes of a scene in their places, with the annotations and the legend that it asks for. By default they are
/// labelled with their kernels if there are several, or if they have captions, which go below them.
[[nodiscard]] Image composeSheet(const Dataset& dataset, const Scene& scene, glm::ivec2 paneSize,
                                 const PaintedPanes& panes, std::span<const Caption> captions = {});

/// The five numbers that a legend shows, from 0 to its top.
[[nodiscard]] std::array<std::string, 5> legendTicks(const Legend& legend);

}  // namespace isocast
