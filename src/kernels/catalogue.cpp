#include "kernels/catalogue.h"

#include <string>
#include <vector>

#include <fmt/format.h>

#include "core/error.h"

namespace isocast {

// Each is defined in the file of its family.
Kernel superSplineKernel();
Kernel trilinearKernel();
Kernel nearestKernel();
Kernel quadraticBSplineKernel();
Kernel cubicBSplineKernel();
Kernel cubicInterpolatingKernel();
Kernel catmullRomKernel();
Kernel boxSplineKernel();
Kernel compactBoxSplineKernel();
Kernel smoothBoxSplineKernel();
Kernel hermiteKernel();
Kernel adiniHermiteKernel();
Kernel quinticHermiteKernel();
Kernel fairedKernel();
Kernel scatteredCubicKernel();
Kernel centralDifferencesKernel();

std::span<const Kernel> catalogue() {
    static const std::vector kernels{
        superSplineKernel(),      trilinearKernel(),    nearestKernel(),
        quadraticBSplineKernel(), cubicBSplineKernel(), cubicInterpolatingKernel(),
        catmullRomKernel(),       boxSplineKernel(),    compactBoxSplineKernel(),
        smoothBoxSplineKernel(),  hermiteKernel(),      adiniHermiteKernel(),
        quinticHermiteKernel(),   fairedKernel(),       scatteredCubicKernel(),
    };
    return kernels;
}

const Kernel& centralDifferences() {
    static const Kernel kernel = centralDifferencesKernel();
    return kernel;
}

const Kernel& defaultKernel() {
    return catalogue().front();
}

const Kernel& kernelNamed(std::string_view name) {
    std::string names;
    for (const Kernel& kernel : catalogue()) {
        if (kernel.name == name) {
            return kernel;
        }
        names += fmt::format("{}{}", names.empty() ? "" : ", ", kernel.name);
    }
    throw Error(fmt::format("There is no kernel \"{}\"; choose from {}.", name, names));
}

KernelChoice parseKernelChoice(std::string_view text) {
    return KernelChoice::parse(kernelNamed(text.substr(0, text.find(':'))), text);
}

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
