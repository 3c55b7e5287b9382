#include "trace/sphere_tracing.h"

#include <algorithm>
#include <vector>

#include <glm/geometric.hpp>

#include "core/parallel.h"
#include "math/roots.h"

namespace isocast {
namespace {

double steepestSlopeOf(const Volume& volume) {
    const glm::ivec3 size = volume.size();
    const int row = size.x + 1;
    std::vector<double> steepest(size.z);
    parallelFor(size.z, [&](std::size_t z) {
        std::vector<double> rows(4 * static_cast<std::size_t>(row));
        for (int y = 0; y < size.y; ++y) {
            volume.read({{0, y, z}, {row, 2, 2}}, rows);
            for (int x = 0; x < size.x; ++x) {
                const glm::dvec3 gradient = glm::dvec3(rows[x + 1], rows[row + x], rows[2 * row + x]) - rows[x];
                steepest[z] = std::max(steepest[z], glm::length(volume.placement().gradientToWorld(gradient)));
            }
        }
    });
    return std::ranges::max(steepest);
}

}  // namespace

std::shared_future<double> findSteepestSlope(const Dataset& dataset) {
    return std::async(std::launch::deferred, [isDistance = dataset.isFrom<origin::Mesh>(), volume = dataset.volume] {
        return isDistance ? 1.0 : steepestSlopeOf(*volume);
    });
}

std::optional<double> stepToCrossing(const Bernstein& polynomial, double length, double slope) {
    const double side = isAbove(polynomial.front()) ? 1 : -1;
    for (double t = 0; t < 1;) {
        const double clearance = side * polynomial(t);
        if (clearance <= sphereTolerance * slope) {
            return t;
        }
        t += clearance / (slope * length);
    }
    return isAbove(polynomial.back()) != isAbove(polynomial.front()) ? std::optional(1.0) : std::nullopt;
}

}  // namespace isocast
