#include "render/gl/precision.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include <fmt/core.h>

#include "kernels/block.h"

namespace isocast::gl {
namespace {

/// A float32 has 24 bits. A value that is this many steps between samples from zero is off by 2^-12 of a step, and a
/// hit by as much of a voxel.
constexpr double mostStepsFromOffset = 0x1p12;
/// The same for 2^-8 of a voxel, beyond which a picture is no longer exact.
constexpr double mostStepsBetweenSurfaces = 0x1p16;
/// Of normalised values. The shader squares them, and takes a rise below 1e-15 for none and 1e18 for infinity.
constexpr double smallestStep = 0x1p-30;
constexpr double widestRange = 0x1p52;

/// Adds the differences between those neighbouring samples of a box that lie on opposite sides of the isovalue.
void addCrossingSteps(std::vector<double>& steps, const Volume& volume, const GridBox& box, double isovalue) {
    const Block samples(volume, {box.first, box.size + 1});
    forEachPoint(box.size, [&](glm::ivec3 point) {
        const double value = samples[point];
        for (const glm::ivec3 next : {glm::ivec3(1, 0, 0), glm::ivec3(0, 1, 0), glm::ivec3(0, 0, 1)}) {
            if (const double other = samples[point + next]; (value >= isovalue) != (other >= isovalue)) {
                steps.push_back(std::abs(other - value));
            }
        }
    });
}

/// In every brick whose values lie suspiciously close together, and in an even choice of the others.
std::vector<double> crossingSteps(const PreparedField& prepared, double isovalue,
                                  std::span<const SkipMap::Occupied> occupied) {
    const MinMaxOctree& octree = prepared.octree;
    const int shift = octree.nodeShift(0);
    const double level = prepared.field->normalisation()(isovalue);
    const double narrow = 16 * std::max(std::abs(level) / mostStepsFromOffset, smallestStep);
    const std::size_t stride = occupied.size() / 64 + 1;
    std::vector<double> steps;
    for (std::size_t index = 0; index < occupied.size(); ++index) {
        const glm::ivec3 brick = occupied[index].firstCell() >> shift;
        if (const Interval range = octree.rangeOf(0, brick); index % stride == 0 || range.high - range.low < narrow) {
            addCrossingSteps(steps, prepared.field->volume(), {(brick << shift) - 1, glm::ivec3((1 << shift) + 1)},
                             isovalue);
        }
    }
    return steps;
}

double powerOfTwoBelow(double value) {
    return std::ldexp(1.0, std::ilogb(value));
}

}  // namespace

Normalisation normalisationFor(const PreparedField& prepared, const Solids& solids,
                               std::span<const SkipMap::Occupied> occupied) {
    const Statistics& values = prepared.field->volume().statistics();
    // The shader counts values from the first isovalue.
    const double base = std::clamp(solids.isovalues.front(), values.min, values.max);
    Normalisation chosen = prepared.field->normalisation();
    for (const double isovalue : solids.isovalues) {
        std::vector<double> steps = crossingSteps(prepared, isovalue, occupied);
        if (steps.empty()) {
            continue;
        }
        const auto median = steps.begin() + std::ssize(steps) / 2;
        std::ranges::nth_element(steps, median);
        if (isovalue - base > mostStepsBetweenSurfaces * *median) {
            throw Imprecise(fmt::format(
                "The isovalues {} and {} lie too far apart for the graphics device's 32-bit numbers.", base, isovalue));
        }
        const double step = powerOfTwoBelow(std::ranges::min(steps));
        if (std::abs(base - chosen.offset) > mostStepsFromOffset * step) {
            // Rounded, so that the device keeps its coefficients while the isovalue moves a little.
            const double grain = mostStepsFromOffset / 4 * step;
            chosen.offset = std::round(base / grain) * grain;
        }
        chosen.scale = std::max(chosen.scale, smallestStep / step);
        if (chosen.scale * (values.max - values.min) > widestRange) {
            throw Imprecise(fmt::format(
                "Beside a sample of {:g}, the graphics device's 32-bit numbers cannot hold the surface at {:g}.",
                values.max - isovalue > isovalue - values.min ? values.max : values.min, isovalue));
        }
    }
    return chosen;
}

}  // namespace isocast::gl
