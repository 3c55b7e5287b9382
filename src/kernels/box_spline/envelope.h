#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernels/box_spline/pieces.h"
#include "kernels/field.h"

namespace isocast {

/// Bounds a box spline's cells without their thousands of Bézier coefficients. Across a cell, each sample's weight
/// keeps within a margin of an affine function; so the field keeps within the sum of those margins of the sum of those
/// functions. The weights are not negative, so it also keeps within the range of its samples.
class BoxSplineEnvelope {
public:
    /// One sample's weight is middle + slope . u, give or take the margin, where the cell is u in [-1, 1]^3.
    struct Term {
        glm::ivec3 offset;
        double middle;
        glm::dvec3 slope;
        double margin;
    };

    /// The same with a quadratic: its factors of 1, x, y, z, xx, yy, zz, xy, yz and zx.
    struct QuadraticTerm {
        glm::ivec3 offset;
        std::array<double, 10> factors;
        double margin;
    };

    BoxSplineEnvelope(std::span<const SampleWeight> weights, Partition partition, int radius);

    [[nodiscard]] CellBounds bound(const Volume& volume, const GridBox& cells) const;
    /// Takes an affine function out of the samples, so that the margins count for what is left of them alone, and fits
    /// quadratics to the weights, whose margins are narrower.
    [[nodiscard]] CellEnvelopes affineBounds(const Volume& volume, const GridBox& cells) const;

private:
    int radius_;
    std::vector<Term> terms_;
    std::vector<QuadraticTerm> quadraticTerms_;
    double rampError_ = 0;  ///< How far the spline of a ramp of slope 1 along an axis strays from it.
};

}  // namespace isocast
