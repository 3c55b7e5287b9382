#include "scene/scene.h"

#include <algorithm>
#include <cmath>

namespace isocast {

double Layer::outermostIsovalue() const {
    const auto [lowest, highest] = std::ranges::minmax(surfaces, {}, &Surface::isovalue);
    return isSolidBelow ? highest.isovalue : lowest.isovalue;
}

std::set<KernelChoice> Scene::kernelsInUse() const {
    std::set<KernelChoice> kernels(panes.begin(), panes.end());
    kernels.insert({look.normals, reference.kernel});
    kernels.erase(KernelChoice());
    return kernels;
}

void Scene::shareKernelParameters() {
    for (KernelChoice& pane : panes) {
        pane = pane.sharing(kernelParameters);
    }
    look.normals = look.normals.sharing(kernelParameters);
    reference.kernel = reference.kernel.sharing(kernelParameters);
}

Colour defaultSurfaceColour(std::size_t depth) {
    const std::array colours{Surface().colour, Colour(232, 150, 125, 255), Colour(125, 180, 232, 255),
                             Colour(150, 210, 145, 255)};
    return colours[depth % colours.size()];
}

Interval greyWindow(const Scene& scene, const Volume& volume) {
    const Interval window = scene.layer().window.value_or(Interval{volume.statistics().min, volume.statistics().max});
    const double margin = std::max(std::abs(window.low), 1.0);
    return window.low < window.high ? window : Interval{window.low - margin, window.low + margin};
}

}  // namespace isocast
