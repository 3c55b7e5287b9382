#pragma once

#include <optional>
#include <string>

#include "picture/drawing/pen.h"
#include "scene/pane_layout.h"
#include "scene/sub_view.h"

namespace isocast {

/// The scene's ruler, orientation marker and scale bar in one view, and in the quad view where the other slices cross
/// it. Marks at the foot stay `bottomMargin` pixels above it. In perspective the scale bar is true at `surfaceDepth`,
/// or without one at the pivot.
[[nodiscard]] Sketch annotate(const Dataset& dataset, const Scene& scene, const SubView& view, int textHeight,
                              double bottomMargin = 0, std::optional<double> surfaceDepth = std::nullopt);

/// How far the marker and the scale bar of a view have to rise to clear a legend, which stands in the middle of the
/// picture's foot.
[[nodiscard]] double bottomMarginFor(glm::dvec2 legendSize, const PaneLayout& layout, const SubView& view);

/// The part of a line in world space that lies in front of the eye, in pixels.
[[nodiscard]] std::optional<Line> projectLine(const SubView& view, glm::dvec3 from, glm::dvec3 to);

/// Where the ends of a ruler show, unless one is behind the eye or more than half a voxel off the slice.
[[nodiscard]] std::optional<Line> rulerInView(const Dataset& dataset, const Ruler& ruler, const SubView& view);

/// To four digits, with its unit if that is known.
[[nodiscard]] std::string lengthText(const Dataset& dataset, double length);

}  // namespace isocast
