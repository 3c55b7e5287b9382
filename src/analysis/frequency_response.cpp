#include "analysis/frequency_response.h"

#include <cmath>
#include <complex>
#include <numbers>
#include <utility>

#include <glm/geometric.hpp>

#include "core/parallel.h"
#include "kernels/field.h"

namespace isocast {
namespace {

/// Samples from the impulse to the end of the integral. A prefilter's tail, 0.27 a sample, has fallen to 1e-5 there.
constexpr int impulseRadius = 9;
/// Half cells, so that none straddles a knot, whether cells lie between the samples or around them.
constexpr glm::ivec3 halfCells(4 * impulseRadius);

/// Gauss-Legendre quadrature on [0, 1].
constexpr int order = 5;
constexpr std::array<double, order> nodes{0.046910077030668, 0.230765344947158, 0.5, 0.769234655052842,
                                          0.953089922969332};
constexpr std::array<double, order> weights{0.118463442528095, 0.239314335249683, 0.284444444444444, 0.239314335249683,
                                            0.118463442528095};
constexpr glm::ivec3 nodeGrid(order);

constexpr std::array<glm::ivec3, 3> latticeSteps{{{1, 0, 0}, {1, 1, 0}, {1, 1, 1}}};

Dataset impulse() {
    const glm::ivec3 size(2 * impulseRadius + 1);
    SampleArray samples(SampleType::Float32, pointCount(size));
    samples.as<float>()[linearIndex(glm::ivec3(impulseRadius), size)] = 1;
    return {.volume = std::make_shared<Volume>(size, std::move(samples))};
}

glm::dvec3 pointInVoxels(glm::ivec3 halfCell, glm::ivec3 node) {
    return (glm::dvec3(halfCell) + glm::dvec3(nodes[node.x], nodes[node.y], nodes[node.z])) / 2.0;
}

bool isNegligible(const Field& field, glm::ivec3 halfCell) {
    double sum = 0;
    forEachPoint(glm::ivec3(2), [&](glm::ivec3 corner) {
        sum += std::abs(field.at(pointInVoxels(halfCell, corner * (order - 1))).value);
    });
    return sum < 1e-7;
}

/// The terms of the quadrature in one half cell, or none.
std::vector<double> quadratureTerms(const Field& field, glm::ivec3 halfCell) {
    constexpr double halfCellVolume = 1.0 / 8;
    std::vector<double> terms;
    if (!isNegligible(field, halfCell)) {
        forEachPoint(nodeGrid, [&](glm::ivec3 node) {
            const double weight = halfCellVolume * weights[node.x] * weights[node.y] * weights[node.z];
            terms.push_back(weight * field.at(pointInVoxels(halfCell, node)).value);
        });
    }
    return terms;
}

}  // namespace

FrequencyResponse::FrequencyResponse(const KernelChoice& kernel, Progress& progress) {
    const std::shared_ptr<const Field> field = reconstruct(impulse(), kernel, progress);
    std::vector<std::vector<double>> terms(pointCount(halfCells));
    progress.begin("Integrating the impulse response", terms.size());
    parallelFor(terms.size(), [&](std::size_t cell) {
        terms[cell] = quadratureTerms(*field, gridPoint(cell, halfCells));
        progress.advance();
    });

    for (std::size_t direction = 0; direction < latticeSteps.size(); ++direction) {
        // Like nodes of the half cells in one lattice plane lie at one distance, so millions of terms become thousands.
        const glm::ivec3 step = latticeSteps[direction];
        const glm::dvec3 unit = glm::normalize(glm::dvec3(step));
        std::vector<Mass>& masses = projections_[direction];
        masses.resize(pointCount(nodeGrid) * 3 * halfCells.x);
        for (std::size_t cell = 0; cell < terms.size(); ++cell) {
            const glm::ivec3 halfCell = gridPoint(cell, halfCells);
            const int plane = step.x * halfCell.x + step.y * halfCell.y + step.z * halfCell.z;
            for (std::size_t node = 0; node < terms[cell].size(); ++node) {
                Mass& mass = masses[plane * pointCount(nodeGrid) + node];
                mass.distance = glm::dot(unit, pointInVoxels(halfCell, gridPoint(node, nodeGrid)));
                mass.weight += terms[cell][node];
            }
        }
        std::erase_if(masses, [](const Mass& mass) { return mass.weight == 0; });
    }
}

double FrequencyResponse::gain(Direction direction, double frequency) const {
    std::complex<double> sum;
    for (const Mass& mass : projections_[static_cast<std::size_t>(direction)]) {
        sum += mass.weight * std::polar(1.0, -2 * std::numbers::pi * frequency * mass.distance);
    }
    return std::abs(sum);
}

double FrequencyResponse::nyquistLimit(Direction direction) {
    return glm::length(glm::dvec3(latticeSteps[static_cast<std::size_t>(direction)])) / 2;
}

}  // namespace isocast
