// Rössl et al. 2004, the first step. The weights, the growing ball and the values of the parameters are our own.
#include "kernels/scattered/local_fit.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "core/grid.h"
#include "math/tetrahedral_polynomial.h"

namespace isocast {
namespace {

constexpr int termCount = BlackNet::size;
using Terms = Eigen::Matrix<double, termCount, 1>;
using Square = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, termCount, termCount>;

struct Parameters {
    explicit Parameters(double smoothing)
        : points(static_cast<int>(pointsInAFit * (1 + smoothing))),
          decay(std::lerp(4.0, 0.0, std::min(smoothing, 1.0))),
          conditionLimit(std::lerp(1000.0, 300.0, std::min(smoothing, 1.0))) {}

    int points;    ///< In the first ball.
    double decay;  ///< A point on the ball's surface has the weight exp(-decay).
    double conditionLimit;
};

/// In rising degree, so that a lower degree takes the first few.
Terms monomials(glm::dvec3 u) {
    Terms terms;
    terms.head<4>() << 1, u.x, u.y, u.z;
    terms.segment<6>(4) << u.x * terms.segment<3>(1), u.y * terms.segment<2>(2), u.z * u.z;
    terms.tail<10>() << u.x * terms.segment<6>(4), u.y * terms.segment<3>(7), u.z * terms[9];
    return terms;
}

struct Polynomial {
    glm::dvec3 centre{0};
    glm::dvec3 unit{1};
    double level = 0;  ///< Kept apart, so that constants stay exact and a large offset costs no digits.
    int degree = 0;
    Terms coefficients = Terms::Zero();

    [[nodiscard]] Terms termsAt(glm::dvec3 point) const { return monomials((point - centre) / unit); }
};

/// Thins dense points to the one nearest the middle of each bin, which bounds the work and evens out the weight.
std::vector<ScatteredPoint> thinOut(const std::vector<ScatteredPoint>& crowd, glm::dvec3 centre, glm::dvec3 reach,
                                    int wanted) {
    const glm::ivec3 bins(2 * static_cast<int>(std::lround(std::cbrt(wanted))));
    std::vector<std::pair<double, const ScatteredPoint*>> best(pointCount(bins), {1, nullptr});
    for (const ScatteredPoint& point : crowd) {
        const glm::dvec3 inBins = ((point.position - centre) / reach + 1.0) * glm::dvec3(bins) / 2.0;
        const glm::ivec3 bin = glm::clamp(glm::ivec3(inBins), glm::ivec3(0), bins - 1);
        const double distance = glm::distance(inBins, glm::dvec3(bin) + 0.5);
        if (auto& holder = best[linearIndex(bin, bins)]; holder.second == nullptr || distance < holder.first) {
            holder = {distance, &point};
        }
    }
    std::vector<ScatteredPoint> kept;
    for (const auto& holder : best) {
        if (holder.second != nullptr) {
            kept.push_back(*holder.second);
        }
    }
    return kept;
}

/// The normal equations' eigenvalues are the squares of the singular values.
bool isWellConditioned(const Square& normal, double limit) {
    // GCC 15 warns falsely of Eigen's own path for a single term.
    if (normal.cols() == 1) {
        return normal.sum() >= 0;
    }
    const Eigen::SelfAdjointEigenSolver<Square> solver(normal, Eigen::EigenvaluesOnly);
    return solver.eigenvalues().maxCoeff() <= limit * limit * solver.eigenvalues().minCoeff();
}

/// The fit of the highest degree, not below `leastDegree`, that the points in a ball determine.
std::optional<Polynomial> fitInBall(const PointTree& tree, glm::dvec3 centre, double radius, glm::ivec3 cubes,
                                    const Parameters& parameters, int leastDegree) {
    std::vector<ScatteredPoint> points = tree.within(centre, radius);
    if (std::ssize(points) > 4 * parameters.points) {
        points = thinOut(points, centre, glm::min(glm::dvec3(cubes), radius), parameters.points);
    }
    // Across a box that is thinner than the ball, the box sets the unit.
    Polynomial fit{centre, glm::min(glm::dvec3(cubes) / 2.0, radius), points.front().value};
    Eigen::Matrix<double, termCount, Eigen::Dynamic> rows(termCount, points.size());
    Terms right = Terms::Zero();
    for (std::size_t i = 0; i < points.size(); ++i) {
        const glm::dvec3 u = (points[i].position - centre) / radius;
        const double weight = std::exp(-parameters.decay * glm::dot(u, u) / 2);
        const Terms row = weight * fit.termsAt(points[i].position);
        rows.col(static_cast<Eigen::Index>(i)) = row;
        right += weight * (points[i].value - fit.level) * row;
    }
    Square normal = Square::Zero(termCount, termCount);
    normal.selfadjointView<Eigen::Lower>().rankUpdate(rows);

    for (fit.degree = 3; fit.degree >= leastDegree; --fit.degree) {
        const int terms = TetrahedralPolynomial::coefficientCount(fit.degree);
        const Square part = normal.topLeftCorner(terms, terms);
        if (terms <= std::ssize(points) && isWellConditioned(part, parameters.conditionLimit)) {
            fit.coefficients.head(terms) = part.llt().solve(right.head(terms));
            return fit;
        }
    }
    return std::nullopt;
}

/// Takes a cubic's values at the places of a net to its coefficients.
Square invertCollocation() {
    Square bernstein(termCount, termCount);
    int row = 0;
    TetrahedralPolynomial::forEachExponent(3, [&](glm::ivec4 exponents) {
        const glm::dvec4 point = glm::dvec4(exponents) / 3.0;
        for (int column = 0; column < termCount; ++column) {
            TetrahedralPolynomial basis(3);
            basis[column] = 1;
            bernstein(row, column) = glm::dot(basis.derivativesAt(point), point) / 3;
        }
        ++row;
    });
    return bernstein.inverse();
}

BlackNet netOf(const Polynomial& fit, glm::ivec3 cube) {
    static const Square toCoefficients = invertCollocation();
    Terms values;
    int next = 0;
    TetrahedralPolynomial::forEachExponent(3, [&](glm::ivec4 m) {
        const glm::dvec3 place = glm::dvec3(6 * cube + BlackNet::placeOf(m[1], m[2], m[3])) / 6.0;
        values[next++] = fit.coefficients.dot(fit.termsAt(place));
    });
    BlackNet net;
    Eigen::Map<Terms>(net.coefficients.data()) = (toCoefficients * values).array() + fit.level;
    return net;
}

}  // namespace

LocalFit fitBlackCube(const PointTree& tree, glm::ivec3 cube, glm::ivec3 cubes, double smoothing) {
    constexpr double growth = 1.5;
    constexpr int mostGrowths = 3;
    constexpr double largestGrownRadius = 5;
    const Parameters parameters(smoothing);
    const glm::dvec3 barycentre = glm::dvec3(cube) + glm::dvec3(0.5, 0.25, 0.125);
    const glm::dvec3 centre = glm::clamp(barycentre, glm::dvec3(0.5), glm::dvec3(cubes) - 0.5);
    double radius = std::max(1.0, (1 + 1e-9) * tree.distanceToNearest(centre, parameters.points));
    // Degree 0 never fails.
    Polynomial best = *fitInBall(tree, centre, radius, cubes, parameters, 0);
    for (int step = 0; step < mostGrowths && best.degree < 3 && growth * radius <= largestGrownRadius; ++step) {
        radius *= growth;
        best = fitInBall(tree, centre, radius, cubes, parameters, best.degree + 1).value_or(best);
    }
    return {netOf(best, cube), best.degree};
}

}  // namespace isocast
