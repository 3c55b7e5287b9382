#include "kernels/hermite/derivatives.h"

#include <algorithm>

#include <glm/common.hpp>
#include <glm/matrix.hpp>

#include "kernels/hermite/compact_gradients.h"

namespace isocast {
namespace {

/// Rows and columns of the Hessian, for the last six of derivativeOrders.
constexpr std::array<std::array<int, 2>, 6> hessianEntries{{{0, 0}, {0, 1}, {0, 2}, {1, 1}, {1, 2}, {2, 2}}};

/// `samples` reaches two past the result on every side.
Block estimate(const Block& samples, glm::ivec3 order) {
    // In twelfths, so that whole-number samples lose nothing.
    static constexpr std::array<std::array<double, 5>, 3> stencils{
        {{0, 0, 1, 0, 0}, {1, -8, 0, 8, -1}, {-1, 16, -30, 16, -1}}};
    Block derivative = filterEachAxis(samples, {stencils.at(order.x), stencils.at(order.y), stencils.at(order.z)});
    const glm::ivec3 denominators = 1 + 11 * glm::min(order, 1);
    const double scale = 1.0 / (denominators.x * denominators.y * denominators.z);
    for (double& value : derivative.values()) {
        value *= scale;
    }
    return derivative;
}

int knownCount(const Dataset& dataset) {
    if (dataset.derivatives.areFromTruth) {
        return static_cast<int>(derivativeOrders.size());
    }
    return 1 + (hasCompactGradients(dataset) ? 3 : static_cast<int>(dataset.derivatives.stored.size()));
}

/// By world coordinates.
Jet knownJet(const Dataset& dataset, glm::ivec3 sample) {
    if (dataset.derivatives.areFromTruth) {
        return dataset.truth(dataset.volume->placement().toWorld(sample));
    }
    const auto& stored = dataset.derivatives.stored;
    Jet jet{.gradient = storedGradient(dataset, sample)};
    for (std::size_t i = 3; i < stored.size(); ++i) {
        const auto [row, column] = hessianEntries.at(i - 3);
        jet.hessian[row][column] = jet.hessian[column][row] = stored[i]->at(sample);
    }
    return jet;
}

/// Fills all but the first of the blocks.
void copyKnown(const Dataset& dataset, const GridBox& samples, std::span<Block> derivatives) {
    const Volume& volume = *dataset.volume;
    const glm::dmat3& steps = volume.placement().steps();
    forEachPoint(samples.size, [&](glm::ivec3 point) {
        const Jet jet = knownJet(dataset, glm::clamp(samples.first + point, glm::ivec3(0), volume.size() - 1));
        const glm::dvec3 gradient = volume.placement().gradientToVoxels(jet.gradient);
        const glm::dmat3 hessian = glm::transpose(steps) * jet.hessian * steps;
        for (int i = 1; i < std::ssize(derivatives); ++i) {
            derivatives[i][point] =
                i < 4 ? gradient[i - 1] : hessian[hessianEntries.at(i - 4)[0]][hessianEntries.at(i - 4)[1]];
        }
    });
}

}  // namespace

Block filterEachAxis(const Block& block, const std::array<std::span<const double>, 3>& weights) {
    // From z down, where the runs are longest while there is the most to do.
    return filter(filter(filter(block, 2, weights[2]), 1, weights[1]), 0, weights[0]);
}

std::vector<Block> derivativesAt(const Dataset& dataset, const GridBox& samples, int count) {
    const int known = std::min(knownCount(dataset), count);
    std::vector<Block> derivatives;
    derivatives.reserve(count);
    derivatives.emplace_back(*dataset.volume, samples);
    if (known > 1) {
        for (int i = 1; i < known; ++i) {
            derivatives.emplace_back(samples.size);
        }
        copyKnown(dataset, samples, derivatives);
    }
    if (known < count) {
        const Block around(*dataset.volume, {samples.first - 2, samples.size + 4});
        const bool isFlat = around.isConstant();
        for (int i = known; i < count; ++i) {
            derivatives.push_back(isFlat ? Block(samples.size, 0) : estimate(around, derivativeOrders.at(i)));
        }
    }
    return derivatives;
}

}  // namespace isocast
