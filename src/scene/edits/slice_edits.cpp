#include "scene/edits/slice_edits.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <glm/common.hpp>

namespace isocast {
namespace {

double stepsPerVoxel(const Dataset& dataset) {
    return dataset.points ? 8 : 1;
}

}  // namespace

void stepSlice(Slices& slices, const Dataset& dataset, int axis, int steps) {
    if (steps != 0) {
        const double place = slices.position[axis] * stepsPerVoxel(dataset);
        const double from = steps > 0 ? std::floor(place) : std::ceil(place);
        slices.position[axis] =
            std::clamp((from + steps) / stepsPerVoxel(dataset), 0.0, dataset.volume->size()[axis] - 1.0);
    }
}

void crossSlicesAt(Slices& slices, const Dataset& dataset, const SubView& slice, glm::dvec2 pixel) {
    const Volume& volume = *dataset.volume;
    const glm::dvec3 point = volume.placement().toVoxels(slice.viewport().rayThrough(pixel).origin);
    const double depth = slices.position[*slice.axis];
    slices.position = glm::clamp(glm::round(point * stepsPerVoxel(dataset)) / stepsPerVoxel(dataset), glm::dvec3(0),
                                 glm::dvec3(volume.size() - 1));
    slices.position[*slice.axis] = depth;
}

void panSlices(Slices& slices, const Volume& volume, const SubView& slice, glm::dvec2 moved) {
    glm::dvec3 shift = volume.placement().vectorToVoxels(slice.viewport().origins * glm::dvec3(moved, 0));
    shift[*slice.axis] = 0;
    const glm::dvec3 half = glm::dvec3(volume.size() - 1) / 2.0;
    slices.pan = glm::clamp(slices.pan - shift, -half, half);
}

void zoomSlices(Slices& slices, const Volume& volume, const SubView& slice, glm::dvec2 pixel, double factor) {
    const double zoom = std::clamp(slices.zoom * factor, 0.1, 1e4);
    panSlices(slices, volume, slice, (glm::dvec2(slice.size) / 2.0 - pixel) * (1 - slices.zoom / zoom));
    slices.zoom = zoom;
}

Interval draggedWindow(Interval window, const SubView& slice, glm::dvec2 moved) {
    const glm::dvec2 shares = moved / static_cast<double>(std::min(slice.size.x, slice.size.y));
    const double width = window.high - window.low;
    const double level = std::midpoint(window.low, window.high) + shares.y * width;
    const double half = width / 2 * std::exp2(4 * shares.x);
    return level - half < level + half && std::isfinite(half) ? Interval{level - half, level + half} : window;
}

}  // namespace isocast
