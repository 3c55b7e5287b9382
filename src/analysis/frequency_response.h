#pragma once

#include <array>
#include <vector>

#include "core/progress.h"
#include "kernels/kernel_choice.h"

namespace isocast {

/// The Fourier transform of a kernel's impulse response along three lines through the origin, after Entezari and
/// Möller, "Extensions of the Zwart-Powell Box Spline for Volumetric Data Reconstruction on the Cartesian Lattice",
/// section 3.3.2. They have closed forms; we integrate what the kernel makes of an impulse, so any kernel will do.
class FrequencyResponse {
public:
    enum class Direction { Axis, FaceDiagonal, CubeDiagonal };

    /// In cycles a sample. Up to here, gains of tensor-product kernels are right to about 1e-4. The quadrature does not
    /// follow the faces of tetrahedra, which costs kernels on those some accuracy.
    static constexpr double highestFrequency = 2;

    /// Works on all cores. Throws Cancelled.
    FrequencyResponse(const KernelChoice& kernel, Progress& progress);

    /// The factor on the amplitude of a plane wave with this many cycles in the length of one sample spacing.
    [[nodiscard]] double gain(Direction direction, double frequency) const;
    /// Where the direction leaves the cube of frequencies that the samples can hold.
    [[nodiscard]] static double nyquistLimit(Direction direction);

private:
    /// A share of the impulse response's integral, at its distance along a direction.
    struct Mass {
        double distance = 0;
        double weight = 0;
    };

    /// By the projection-slice theorem, the transform along a line is that of the projection onto it.
    std::array<std::vector<Mass>, 3> projections_;
};

}  // namespace isocast
