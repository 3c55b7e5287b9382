#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "kernels/field.h"

namespace isocast {

/// The super spline's coefficients at the vertices (v) of a box of cubes, and on the edges (e) that lead on from them.
/// All arrays are laid out as the samples are, so that each formula is one long loop that ignores the ends of rows.
/// `Real` may be float for samples of up to 16 bits, since no sum of those here is rounded.
template <typename Real>
class SuperSplineLattice {
public:
    /// `samples` reaches one past the cubes on each side, and `scale` takes it to the data's own units.
    SuperSplineLattice(const BasicBlock<Real>& samples, ValueScale scale);

    [[nodiscard]] CellBounds bounds() const;
    /// Of each 2^3 cubes.
    [[nodiscard]] CellBounds coarseBounds() const;
    [[nodiscard]] CellEnvelopes envelopes() const;
    /// (ex, ey, ez, v) for each vertex.
    void writeTexels(Normalisation normalise, std::span<float> texels) const;

private:
    [[nodiscard]] glm::ivec3 cubeCount() const { return size_ - 2; }
    [[nodiscard]] std::array<BasicBlock<Real>, 2> storedBounds() const;
    [[nodiscard]] CellBounds scaled(const BasicBlock<Real>& low, const BasicBlock<Real>& high, glm::ivec3 size) const;

    glm::ivec3 size_;  ///< Of the samples.
    ValueScale scale_;
    BasicBlock<Real> coefficients_;  ///< All ex, and then all ey, ez and v.
};

}  // namespace isocast
