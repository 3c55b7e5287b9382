#include "kernels/fairing/vertex_fairing.h"

#include <algorithm>
#include <vector>

#include <glm/vector_relational.hpp>

#include "kernels/fairing/solver.h"

namespace isocast::fairing {
namespace {

/// The value and the slope at s = 0, 1 and 2, as weights of the coefficients from s on.
constexpr std::array<std::array<std::array<double, 3>, 2>, 3> readouts{
    {{{{1, 0, 0}, {-3, 3, 0}}}, {{{0, 1, 0}, {-0.75, 0, 0.75}}}, {{{0, 0, 1}, {0, -3, 3}}}}};

Derivatives derivativesAt(const Spline& spline, int dimensions, glm::ivec3 s) {
    Derivatives derivatives{};
    forEachPoint({3, 3, dimensions == 3 ? 3 : 1}, [&](glm::ivec3 step) {
        Derivatives terms{spline[linearIndex(s + step, glm::ivec3(coefficientsPerAxis))]};
        for (int axis = 0, known = 1; axis < dimensions; ++axis, known *= 2) {
            for (int i = 0; i < known; ++i) {
                terms[known + i] = terms[i] * readouts[s[axis]][1][step[axis]];
                terms[i] *= readouts[s[axis]][0][step[axis]];
            }
        }
        std::ranges::transform(derivatives, terms, derivatives.begin(), std::plus());
    });
    return derivatives;
}

}  // namespace

VertexFairing::VertexFairing(const Dataset& dataset, int iterations)
    : volume_(dataset.volume),
      iterations_(iterations),
      problem_(dataset.isPlanar() ? 2 : 3, volume_->placement().spacing()),
      size_(volume_->size()) {
    size_.z = dataset.isPlanar() ? 1 : size_.z;
    for (int axis = 0; axis < 3; ++axis) {
        // An axis of two samples is continued linearly, which makes both inner.
        inner_.first[axis] = size_[axis] > 2 ? 1 : 0;
    }
    inner_.size = size_ - 2 * inner_.first;
}

std::vector<double> VertexFairing::readAround(glm::ivec3 first, int count) const {
    const glm::ivec3 reach(1, 1, problem_.dimensions == 3 ? 1 : 0);
    const GridBox box{first - reach, glm::ivec3(count, 1, 1) + 2 * reach};
    std::vector<double> values(pointCount(box.size));
    volume_->read(box, values);
    for (int axis = 0; axis < problem_.dimensions; ++axis) {
        if (size_[axis] > 2) {
            continue;
        }
        forEachPoint(box.size, [&](glm::ivec3 point) {
            if (const int index = box.first[axis] + point[axis]; index < 0 || index > 1) {
                glm::ivec3 inward(0);
                inward[axis] = index < 0 ? 1 : -1;
                values[linearIndex(point, box.size)] = 2 * values[linearIndex(point + inward, box.size)] -
                                                       values[linearIndex(point + 2 * inward, box.size)];
            }
        });
    }
    return values;
}

void VertexFairing::handOver(glm::ivec3 vertex, const Spline& spline, double range, const Take& take) const {
    const glm::ivec3 before = inner_.first * glm::ivec3(glm::equal(vertex, inner_.first));
    const glm::ivec3 after = inner_.first * glm::ivec3(glm::equal(vertex, inner_.first + inner_.size - 1));
    const glm::ivec3 centre(1, 1, problem_.dimensions == 3 ? 1 : 0);
    forEachPoint(before + 1 + after, [&](glm::ivec3 step) {
        Derivatives derivatives = derivativesAt(spline, problem_.dimensions, centre + step - before);
        for (double& derivative : derivatives) {
            derivative *= range;
        }
        take(vertex + step - before, derivatives);
    });
}

void VertexFairing::fairRun(std::size_t first, std::size_t count, const Take& take) const {
    // Vertices that need solving are packed into full batches.
    std::vector<Spline> splines;
    std::vector<std::pair<glm::ivec3, double>> verticesAndRanges;
    const auto solve = [&] {
        fairSplines(problem_, iterations_, splines);
        for (std::size_t i = 0; i < splines.size(); ++i) {
            handOver(verticesAndRanges[i].first, splines[i], verticesAndRanges[i].second, take);
        }
        splines.clear();
        verticesAndRanges.clear();
    };
    const std::size_t sampleCount = problem_.fixed.size();
    for (const std::size_t end = first + count; first < end;) {
        const glm::ivec3 start = gridPoint(first, inner_.size);
        const int length = static_cast<int>(std::min<std::size_t>(inner_.size.x - start.x, end - first));
        first += length;
        const std::vector<double> rows = readAround(inner_.first + start, length);
        if (std::ranges::adjacent_find(rows, std::not_equal_to()) == rows.end()) {
            continue;
        }
        for (int x = 0; x < length; ++x) {
            Neighbourhood samples{};
            for (std::size_t row = 0; row < sampleCount / 3; ++row) {
                std::copy_n(&rows[row * (length + 2) + x], 3, &samples[3 * row]);
            }
            const auto [low, high] = std::ranges::minmax(std::span(samples).first(sampleCount));
            if (low == high) {
                continue;
            }
            const double centre = samples[sampleCount / 2];
            for (std::size_t i = 0; i < sampleCount; ++i) {
                samples[i] = (samples[i] - centre) / (high - low);
            }
            splines.push_back(problem_.thinPlateSpline(samples));
            verticesAndRanges.emplace_back(inner_.first + start + glm::ivec3(x, 0, 0), high - low);
            if (splines.size() == batchSize) {
                solve();
            }
        }
    }
    solve();
}

}  // namespace isocast::fairing
