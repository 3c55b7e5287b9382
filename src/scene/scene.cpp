#include "scene/scene.h"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>

#include "dataset/starting_isovalue.h"
#include "kernels/kernel_choice.h"

namespace isocast {
namespace {

std::vector<Surface> completeSurfaces(const Dataset& dataset, const SceneRequest& request, bool isSolidBelow) {
    constexpr double outerOpacity = 0.3;
    const std::vector<double> isovalues =
        request.isovalues.empty() ? std::vector{startingIsovalue(dataset)} : request.isovalues;
    std::vector<Surface> surfaces;
    for (const double isovalue : isovalues) {
        const std::size_t index = surfaces.size();
        const std::size_t depth = std::ranges::count_if(
            isovalues, [&](double other) { return isSolidBelow ? other < isovalue : other > isovalue; });
        surfaces.push_back({isovalue,
                            index < request.colours.size() ? request.colours[index] : defaultSurfaceColour(depth),
                            index < request.opacities.size() ? request.opacities[index]
                            : depth > 0                      ? outerOpacity
                                                             : 1});
    }
    return surfaces;
}

/// A picture is best seen flat, unless the request is plainly about its surfaces.
View defaultView(const Dataset& dataset, const SceneRequest& request) {
    const CameraRequest& camera = request.camera;
    const bool isAboutSurfaces =
        camera.eye || camera.target || camera.orthoHeight || request.look.colouring != Look().colouring;
    return dataset.isFrom<origin::Picture>() && !isAboutSurfaces ? View::SliceZ : View::Surfaces;
}

Slices completeSlices(const Volume& volume, const SceneRequest& request) {
    const glm::ivec3 last = volume.size() - 1;
    return {glm::clamp(request.slicePosition.value_or(last / 2), glm::dvec3(0), glm::dvec3(last)), request.slicePan,
            request.sliceZoom};
}

}  // namespace

double Scene::outermostIsovalue() const {
    const auto [lowest, highest] = std::ranges::minmax(surfaces, {}, &Surface::isovalue);
    return isSolidBelow ? highest.isovalue : lowest.isovalue;
}

Scene makeScene(const Dataset& dataset, const SceneRequest& request, double paneAspect) {
    std::vector<const Kernel*> panes = request.panes.empty() ? std::vector<const Kernel*>(1) : request.panes;
    for (const Kernel*& kernel : panes) {
        kernel = kernel != nullptr ? kernel : &defaultKernelFor(dataset);
        requireServes(*kernel, dataset);
    }
    const bool isSolidBelow = request.isSolidBelow.value_or(dataset.isSolidBelow());
    Scene scene{.panes = panes,
                .surfaces = completeSurfaces(dataset, request, isSolidBelow),
                .look = request.look,
                .reference = request.reference ? *request.reference : defaultReference(dataset),
                .wipe = request.wipe,
                .region = request.region,
                .isSolidBelow = isSolidBelow,
                .view = request.view.value_or(defaultView(dataset, request)),
                .slices = completeSlices(*dataset.volume, request),
                .ruler = request.ruler};
    scene.camera = frameSurface(dataset, scene.outermostIsovalue(), paneAspect, request.camera, isSolidBelow);
    return scene;
}

Colour defaultSurfaceColour(std::size_t depth) {
    const std::array colours{Surface().colour, Colour(232, 150, 125, 255), Colour(125, 180, 232, 255),
                             Colour(150, 210, 145, 255)};
    return colours[depth % colours.size()];
}

Interval greyWindow(const Scene& scene, const Volume& volume) {
    const Interval window = scene.look.window.value_or(Interval{volume.statistics().min, volume.statistics().max});
    const double margin = std::max(std::abs(window.low), 1.0);
    return window.low < window.high ? window : Interval{window.low - margin, window.low + margin};
}

}  // namespace isocast
