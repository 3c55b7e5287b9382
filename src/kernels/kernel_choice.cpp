#include "kernels/kernel_choice.h"

#include <fmt/core.h>

#include "core/error.h"
#include "kernels/catalogue.h"

namespace isocast {

bool serves(const Kernel& kernel, const Dataset& dataset) {
    return !kernel.needsPoints || dataset.scatteredSpline != nullptr;
}

void requireServes(const Kernel& kernel, const Dataset& dataset) {
    if (!serves(kernel, dataset)) {
        throw Error(
            fmt::format("The kernel {} needs scattered points: a table of x, y, z and value, or a synthetic "
                        "field or a mesh with --random-points N.",
                        kernel.name));
    }
}

std::vector<const Kernel*> kernelsFor(const Dataset& dataset) {
    std::vector<const Kernel*> kernels;
    for (const Kernel& kernel : catalogue()) {
        if (serves(kernel, dataset)) {
            kernels.push_back(&kernel);
        }
    }
    return kernels;
}

const Kernel& defaultKernelFor(const Dataset& dataset) {
    return dataset.scatteredSpline ? kernelNamed("scattered-cubic") : defaultKernel();
}

bool hasTrueDerivatives(const Dataset& dataset) {
    // A height map's are differences of its own pixels.
    return dataset.derivatives.areFromTruth ||
           (!dataset.derivatives.stored.empty() && !dataset.isFrom<origin::HeightMap>());
}

}  // namespace isocast
