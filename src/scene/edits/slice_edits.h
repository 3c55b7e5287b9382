#pragma once

// What the pointer does to slices. Positions and movements are in the pixels of a slice's view.

#include "scene/sub_view.h"

namespace isocast {

/// By whole samples, or eighths of the cubes of scattered points, as far as the volume goes.
void stepSlice(Slices& slices, const Dataset& dataset, int axis, int steps);
/// Takes the other two slices to the step that is nearest to a position.
void crossSlicesAt(Slices& slices, const Dataset& dataset, const SubView& slice, glm::dvec2 pixel);
/// Some of the slice stays in view.
void panSlices(Slices& slices, const Volume& volume, const SubView& slice, glm::dvec2 moved);
/// What is at `pixel` stays there.
void zoomSlices(Slices& slices, const Volume& volume, const SubView& slice, glm::dvec2 pixel, double factor);
/// Dragging right widens the window, and dragging down raises its level, which darkens the slice.
[[nodiscard]] Interval draggedWindow(Interval window, const SubView& slice, glm::dvec2 moved);

}  // namespace isocast
