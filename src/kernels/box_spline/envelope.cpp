#include "kernels/box_spline/envelope.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "core/interval.h"
#include "core/vectorised.h"

namespace isocast {
namespace {

using Term = BoxSplineEnvelope::Term;
using QuadraticTerm = BoxSplineEnvelope::QuadraticTerm;
constexpr int monomialCount = 10;
using Monomials = std::array<double, monomialCount>;

constexpr int lanes = 8;
using Lanes = std::array<double, lanes>;

/// The cube's 48 symmetries, each from a point within its tetrahedron.
std::vector<CubeFrame> allFrames() {
    std::vector<CubeFrame> frames;
    forEachPoint(glm::ivec3(7), [&](glm::ivec3 point) {
        const glm::ivec3 size = glm::abs(point - 3);
        if (size.x * size.y * size.z == 6) {
            frames.emplace_back((glm::dvec3(point) + 0.5) / 7.0);
        }
    });
    return frames;
}

/// A sample's Bézier coefficients in all of the cell, each at its domain point: (u, coefficient).
std::vector<glm::dvec4> controlPoints(std::span<const SampleWeight> weights, Partition partition, glm::ivec3 offset) {
    static const std::vector<CubeFrame> frames = allFrames();
    const int degree = weights.front().weight.degree();
    const glm::dmat4x3 vertices = frameVertices(partition);
    std::vector<glm::dvec4> points;
    for (const CubeFrame& frame : frames) {
        const auto share =
            std::ranges::find(weights, offset, [&](const SampleWeight& one) { return frame.fromFrame(one.offset); });
        int place = 0;
        TetrahedralPolynomial::forEachExponent(degree, [&](glm::ivec4 exponents) {
            points.emplace_back(frame.fromFrame(vertices * glm::dvec4(exponents) / static_cast<double>(degree)),
                                share == weights.end() ? 0 : share->weight[place++]);
        });
    }
    return points;
}

/// An affine function's Bézier coefficients are its values, so the control points bound the weight's distance from it.
Term fitTerm(glm::ivec3 offset, std::span<const glm::dvec4> points) {
    glm::dvec3 moment(0);
    glm::dvec3 spread(0);
    for (const glm::dvec4& point : points) {
        moment += point.w * glm::dvec3(point);
        spread += glm::dvec3(point * point);
    }
    const glm::dvec3 slope = moment / spread;
    Interval rest;
    for (const glm::dvec4& point : points) {
        rest.include(point.w - glm::dot(slope, glm::dvec3(point)));
    }
    return {offset, (rest.low + rest.high) / 2, slope, (rest.high - rest.low) / 2};
}

/// The Bézier coefficients of QuadraticTerm's monomials, a row for each of controlPoints: their blossoms.
std::vector<Monomials> quadraticMonomials(Partition partition, int degree) {
    std::vector<Monomials> rows;
    for (const CubeFrame& frame : allFrames()) {
        TetrahedralPolynomial::forEachExponent(degree, [&](glm::ivec4 exponents) {
            glm::dvec3 sum(0);
            glm::dvec3 squares(0);
            glm::dvec3 products(0);
            const auto next = [](glm::dvec3 v) { return glm::dvec3(v.y, v.z, v.x); };
            for (int vertex = 0; vertex < 4; ++vertex) {
                const glm::dvec3 at = frame.fromFrame(frameVertices(partition)[vertex]);
                const double count = exponents[vertex];
                sum += count * at;
                squares += count * at * at;
                products += count * at * next(at);
            }
            Monomials& row = rows.emplace_back(Monomials{1});
            for (int axis = 0; axis < 3; ++axis) {
                row[1 + axis] = sum[axis] / degree;
                row[4 + axis] = (sum * sum - squares)[axis] / (degree * (degree - 1));
                row[7 + axis] = (sum * next(sum) - products)[axis] / (degree * (degree - 1));
            }
        });
    }
    return rows;
}

/// Least squares by coordinate descent. The cube's symmetry makes most monomials orthogonal, and any fit is valid.
QuadraticTerm fitQuadraticTerm(glm::ivec3 offset, std::span<const glm::dvec4> points, std::span<const Monomials> rows) {
    QuadraticTerm term{offset, {}, 0};
    std::vector<double> rests(points.size());
    std::ranges::transform(points, rests.begin(), [](const glm::dvec4& point) { return point.w; });
    const auto descend = [&](int monomial) {
        double moment = 0;
        double spread = 0;
        for (std::size_t i = 0; i < rests.size(); ++i) {
            moment += rests[i] * rows[i][monomial];
            spread += rows[i][monomial] * rows[i][monomial];
        }
        const double step = moment / spread;
        term.factors[monomial] += step;
        for (std::size_t i = 0; i < rests.size(); ++i) {
            rests[i] -= step * rows[i][monomial];
        }
    };
    for (const int monomial : {1, 2, 3, 7, 8, 9}) {
        descend(monomial);
    }
    for (int sweep = 0; sweep < 6; ++sweep) {
        std::ranges::for_each(std::array{0, 4, 5, 6}, descend);
    }
    const auto [low, high] = std::ranges::minmax(rests);
    term.factors[0] += (low + high) / 2;
    term.margin = (high - low) / 2;
    return term;
}

/// Bounds a run of cells, whose own samples start at `own`. Samples are taken relative to those, which changes nothing
/// as the weights sum to one, and makes the margins count for little where the data is smooth.
ISOCAST_VECTORISED std::array<Lanes, 2> boundRun(const double* own, std::span<const Term> terms, glm::ivec3 strides) {
    Lanes middle{};
    std::array<Lanes, 3> slope{};
    Lanes margin{};
    Lanes least{};
    Lanes greatest{};
    for (const Term& term : terms) {
        const double* samples = own + term.offset.x + term.offset.y * strides.y + term.offset.z * strides.z;
#pragma GCC unroll 1  // Unrolled, it would not be vectorised.
        for (int i = 0; i < lanes; ++i) {
            const double difference = samples[i] - own[i];
            middle[i] += term.middle * difference;
            slope[0][i] += term.slope.x * difference;
            slope[1][i] += term.slope.y * difference;
            slope[2][i] += term.slope.z * difference;
            margin[i] += term.margin * std::abs(difference);
            least[i] = difference < least[i] ? difference : least[i];
            greatest[i] = difference > greatest[i] ? difference : greatest[i];
        }
    }
    std::array<Lanes, 2> bounds{};
    for (int i = 0; i < lanes; ++i) {
        const double reach = std::abs(slope[0][i]) + std::abs(slope[1][i]) + std::abs(slope[2][i]) + margin[i];
        bounds[0][i] = own[i] + std::max(least[i], middle[i] - reach);
        bounds[1][i] = own[i] + std::min(greatest[i], middle[i] + reach);
    }
    return bounds;
}

/// The slopes along x, y and z, and the low and high ends of the rest, for a run of cells.
ISOCAST_VECTORISED std::array<Lanes, 5> envelopRun(const double* own, std::span<const QuadraticTerm> terms,
                                                   glm::ivec3 strides, double rampError) {
    const auto samplesOf = [&](const QuadraticTerm& term) {
        return own + term.offset.x + term.offset.y * strides.y + term.offset.z * strides.z;
    };
    std::array<Lanes, 4> affine{};
    for (const QuadraticTerm& term : terms) {
        const double* samples = samplesOf(term);
#pragma GCC unroll 1
        for (int i = 0; i < lanes; ++i) {
            const double difference = samples[i] - own[i];
            affine[0][i] += term.factors[0] * difference;
            affine[1][i] += 2 * term.factors[1] * difference;
            affine[2][i] += 2 * term.factors[2] * difference;
            affine[3][i] += 2 * term.factors[3] * difference;
        }
    }
    // The field is the spline of that affine function plus the spline of what is left.
    std::array<Lanes, monomialCount> left{};
    Lanes margin{};
    for (const QuadraticTerm& term : terms) {
        const double* samples = samplesOf(term);
        const glm::dvec3 at(term.offset);
#pragma GCC unroll 1
        for (int i = 0; i < lanes; ++i) {
            const double sample =
                samples[i] - own[i] - affine[0][i] - affine[1][i] * at.x - affine[2][i] * at.y - affine[3][i] * at.z;
#pragma GCC unroll 10
            for (int monomial = 0; monomial < monomialCount; ++monomial) {
                left[monomial][i] += term.factors[monomial] * sample;
            }
            margin[i] += term.margin * std::abs(sample);
        }
    }
    std::array<Lanes, 5> result{};
    for (int i = 0; i < lanes; ++i) {
        double middle = own[i] + affine[0][i] + left[0][i];
        for (int axis = 0; axis < 3; ++axis) {
            // A square runs from 0 to 1, and a product from -1 to 1.
            middle += left[4 + axis][i] / 2;
            margin[i] += std::abs(left[4 + axis][i]) / 2 + std::abs(left[7 + axis][i]) +
                         rampError * std::abs(affine[1 + axis][i]);
            result[axis][i] = affine[1 + axis][i] + 2 * left[1 + axis][i];
        }
        result[3][i] = middle - margin[i];
        result[4][i] = middle + margin[i];
    }
    return result;
}

}  // namespace

BoxSplineEnvelope::BoxSplineEnvelope(std::span<const SampleWeight> weights, Partition partition, int radius)
    : radius_(radius) {
    const std::vector<Monomials> monomials = quadraticMonomials(partition, weights.front().weight.degree());
    std::vector<double> rampErrors;
    forEachPoint(glm::ivec3(2 * radius + 1), [&](glm::ivec3 point) {
        const std::vector<glm::dvec4> points = controlPoints(weights, partition, point - radius);
        const Term term = fitTerm(point - radius, points);
        if (term.margin > 0) {
            terms_.push_back(term);
            quadraticTerms_.push_back(fitQuadraticTerm(term.offset, points, monomials));
        }
        rampErrors.resize(points.size());
        for (std::size_t i = 0; i < points.size(); ++i) {
            rampErrors[i] += points[i].w * (term.offset.x - points[i].x / 2);
        }
    });
    for (const double error : rampErrors) {
        rampError_ = std::max(rampError_, std::abs(error));
    }
}

CellEnvelopes BoxSplineEnvelope::affineBounds(const Volume& volume, const GridBox& cells) const {
    const glm::ivec3 runs((cells.size.x + lanes - 1) / lanes, cells.size.y, cells.size.z);
    const Block samples(volume, {cells.first - radius_, runs * glm::ivec3(lanes, 1, 1) + 2 * radius_});
    const glm::ivec3 strides(1, samples.size().x, samples.size().x * samples.size().y);
    const auto block = [&] { return Block(cells.size); };
    CellEnvelopes envelopes{{block(), block(), block()}, {block(), block()}};
    auto& [x, y, z] = envelopes.slopes;
    const std::array parts{&x, &y, &z, &envelopes.rest.low, &envelopes.rest.high};
    forEachPoint(runs, [&](glm::ivec3 run) {
        const glm::ivec3 first = run * glm::ivec3(lanes, 1, 1);
        const std::array<Lanes, 5> result = envelopRun(&samples[first + radius_], quadraticTerms_, strides, rampError_);
        for (std::size_t part = 0; part < parts.size(); ++part) {
            std::copy_n(result[part].begin(), std::min(lanes, cells.size.x - first.x), &(*parts[part])[first]);
        }
    });
    return envelopes;
}

CellBounds BoxSplineEnvelope::bound(const Volume& volume, const GridBox& cells) const {
    const glm::ivec3 runs((cells.size.x + lanes - 1) / lanes, cells.size.y, cells.size.z);
    const Block samples(volume, {cells.first - radius_, runs * glm::ivec3(lanes, 1, 1) + 2 * radius_});
    if (samples.isConstant()) {
        return CellBounds::constant(cells.size, samples.values().front());
    }
    const glm::ivec3 strides(1, samples.size().x, samples.size().x * samples.size().y);
    CellBounds bounds{Block(cells.size), Block(cells.size)};
    forEachPoint(runs, [&](glm::ivec3 run) {
        const glm::ivec3 first = run * glm::ivec3(lanes, 1, 1);
        const auto [low, high] = boundRun(&samples[first + radius_], terms_, strides);
        std::copy_n(low.begin(), std::min(lanes, cells.size.x - first.x), &bounds.low[first]);
        std::copy_n(high.begin(), std::min(lanes, cells.size.x - first.x), &bounds.high[first]);
    });
    return bounds;
}

}  // namespace isocast
