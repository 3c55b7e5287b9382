#pragma once

#include <functional>
#include <vector>

#include "kernels/block.h"
#include "kernels/kernel_choice.h"

namespace isocast {

/// A tensor-product kernel, told along one axis. A cell is built from taps: at each of a few lattice points, the
/// value and perhaps its derivatives. Tap k is derivative k % tapsPerPoint at the cell's point k / tapsPerPoint.
struct SeparableBasis {
    static constexpr int maxTaps = 6;

    using Matrix = std::vector<std::vector<double>>;

    /// Row j holds the weights of the taps in the cell's Bézier coefficient j. It is square.
    Matrix toBezier;
    /// The same for the slope. If left empty, it becomes the derivative of toBezier.
    Matrix slopesToBezier;
    int tapsPerPoint = 1;
    /// The taps that a texel holds, counted from the first tap of its point. Taps that no texel holds are zero.
    std::vector<glm::ivec3> channels{{0, 0, 0}};

    [[nodiscard]] int taps() const { return static_cast<int>(toBezier.size()); }
    [[nodiscard]] int points() const { return taps() / tapsPerPoint; }
    /// Whether a tap is a value, and so moves with the base value, or a derivative.
    [[nodiscard]] bool isValue(glm::ivec3 tap) const { return tap % tapsPerPoint == glm::ivec3(0); }
};

/// Channels for a texel that holds the next few taps along x.
[[nodiscard]] std::vector<glm::ivec3> runOfTaps(int count);

/// The taps at a box of sample positions, which may reach past the volume's edge: tapsPerPoint for each along each
/// axis.
using TapReader = std::function<Block(const GridBox& samples)>;
using TapReaderFactory = std::function<TapReader(const KernelChoice&, const Dataset&, Progress&)>;

/// The taps are the samples themselves.
[[nodiscard]] TapReader readSamples(const KernelChoice& choice, const Dataset& dataset, Progress& progress);

/// Completes a kernel of which the name, the description and the claims are given.
[[nodiscard]] Kernel separableKernel(Kernel kernel, SeparableBasis basis,
                                     const TapReaderFactory& makeTapReader = readSamples);

}  // namespace isocast
