#include "scene/sub_view.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace isocast {
namespace {

constexpr std::array sliceViews{View::SliceX, View::SliceY, View::SliceZ};

/// The world's axis that is nearest to the normal of the slices across one of the grid's.
int facedAxis(const Placement& placement, int axis) {
    const glm::dvec3 normal = glm::abs(placement.gradientToWorld(glm::dmat3(1)[axis]));
    return normal.z >= std::max(normal.x, normal.y) ? 2 : normal.y >= normal.x ? 1 : 0;
}

/// To the right, up, and toward the viewer. One of the grid's axes runs level, so an oblique scan is not shown askew.
glm::dmat3 sliceAxes(const Dataset& dataset, int axis) {
    const Placement& placement = dataset.volume->placement();
    const int faced = facedAxis(placement, axis);
    // Rows of pixels run down, and so does the way to a patient's back; but maps and models have y up.
    const bool hasYUp = dataset.isFrom<origin::Points>() || dataset.isFrom<origin::Mesh>();
    const glm::dvec3 wantedRight = faced == 0 ? glm::dvec3(0, 1, 0) : glm::dvec3(1, 0, 0);
    const glm::dvec3 wantedUp = faced == 2 ? glm::dvec3(0, hasYUp ? 1 : -1, 0) : glm::dvec3(0, 0, 1);
    const auto toward = [](glm::dvec3 line, glm::dvec3 wanted) { return glm::dot(line, wanted) < 0 ? -line : line; };

    const glm::dvec3 u = toward(placement.direction()[(axis + 1) % 3], wantedRight);
    const glm::dvec3 v = toward(placement.direction()[(axis + 2) % 3], wantedRight);
    const glm::dvec3 right = glm::dot(u, wantedRight) >= glm::dot(v, wantedRight) ? u : v;
    const glm::dvec3 up = toward(glm::normalize(glm::cross(glm::cross(u, v), right)), wantedUp);
    return {right, up, glm::cross(right, up)};
}

}  // namespace

View SubView::view() const {
    return axis ? sliceViews.at(*axis) : View::Surfaces;
}

SubView sliceView(const Dataset& dataset, const Slices& slices, int axis, glm::ivec2 size) {
    constexpr double filled = 0.94;
    const Placement& placement = dataset.volume->placement();
    const glm::dvec3 last(dataset.volume->size() - 1);
    const glm::dmat3 axes = sliceAxes(dataset, axis);

    glm::dvec3 extent(0);
    for (const int along : {(axis + 1) % 3, (axis + 2) % 3}) {
        extent += glm::abs(last[along] * placement.steps()[along] * axes);
    }
    const double height = std::max(extent.y, extent.x * size.y / size.x) / filled;

    glm::dvec3 middle = last / 2.0 + slices.pan;
    middle[axis] = std::clamp(slices.position[axis], 0.0, last[axis]);
    const glm::dvec3 eye = placement.toWorld(middle);
    return {
        .size = size,
        .axis = axis,
        .camera = {.eye = eye, .target = eye - height * axes[2], .up = axes[1], .orthoHeight = height / slices.zoom}};
}

std::vector<SubView> subViewsOf(const Dataset& dataset, const Scene& scene, glm::ivec2 paneSize) {
    if (const auto* slice = std::ranges::find(sliceViews, scene.view); slice != sliceViews.end()) {
        return {sliceView(dataset, scene.slices, static_cast<int>(slice - sliceViews.begin()), paneSize)};
    }
    if (scene.view == View::Surfaces || std::min(paneSize.x, paneSize.y) < 2) {
        return {{.size = paneSize, .camera = scene.camera}};
    }
    // Axial and the surfaces above, coronal and sagittal below, in whichever order the grid has its axes.
    std::array axes{2, 1, 0};
    std::ranges::sort(axes, std::greater(),
                      [&](int axis) { return std::pair(facedAxis(dataset.volume->placement(), axis), axis); });
    const glm::ivec2 half = paneSize / 2;
    const glm::ivec2 rest = paneSize - half;
    const auto slice = [&](int axis, glm::ivec2 corner, glm::ivec2 size) {
        SubView view = sliceView(dataset, scene.slices, axis, size);
        view.corner = corner;
        return view;
    };
    return {slice(axes[0], {0, 0}, half),
            {.corner = {half.x, 0}, .size = {rest.x, half.y}, .camera = scene.camera},
            slice(axes[1], {0, half.y}, {half.x, rest.y}),
            slice(axes[2], half, rest)};
}

}  // namespace isocast
