#include "cli/drawing.h"

#include <algorithm>

#include <fmt/core.h>

#include "picture/offline/offline_renderer.h"

namespace isocast::cli {

Scene sceneToDraw(const Dataset& dataset, const Arguments& arguments, glm::ivec2 paneSize, Console& console) {
    console.announceWaits(dataset, arguments.scene);
    Scene scene = arguments.saved ? fittedTo(dataset, arguments.saved->scene)
                                  : makeScene(dataset, arguments.scene, 1.0 * paneSize.x / paneSize.y);
    const Statistics range = dataset.statistics();
    for (const Surface& surface : scene.surfaces) {
        if (surface.isovalue < range.min || surface.isovalue > range.max) {
            console.warn(fmt::format("The isovalue {:g} lies outside the samples, which run from {:g} to {:g}.",
                                     surface.isovalue, range.min, range.max));
        }
    }
    if (std::max(arguments.scene.colours.size(), arguments.scene.opacities.size()) > scene.surfaces.size()) {
        console.warn("There are more colours or opacities than surfaces, and the rest are ignored.");
    }
    if (scene.look.showsPoints && !dataset.points) {
        console.warn("This input has no scattered points to show.");
    }
    requireMemoryToDraw(scene, paneSize, !arguments.hits.empty());
    return scene;
}

}  // namespace isocast::cli
