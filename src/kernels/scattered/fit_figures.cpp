#include "kernels/scattered/fit_figures.h"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>

#include "core/parallel.h"

namespace isocast {
namespace {

struct Tally {
    double count = 0;
    double sum = 0;
    double largest = 0;

    void add(const Tally& other) {
        count += other.count;
        sum += other.sum;
        largest = std::max(largest, other.largest);
    }
};

struct Errors {
    Tally all;
    Tally interior;
};

}  // namespace

std::vector<Figure> figuresOfFit(const ScatteredSpline& spline, const Placement& placement,
                                 std::span<const ScatteredPoint> points, Progress& progress) {
    constexpr std::size_t batchSize = 4096;
    std::vector<Errors> batches((points.size() + batchSize - 1) / batchSize);
    progress.begin("Measuring the fit", batches.size());
    parallelFor(batches.size(), [&](std::size_t batch) {
        const std::span rest = points.subspan(batch * batchSize);
        Errors errors;
        for (const ScatteredPoint& point : rest.first(std::min(batchSize, rest.size()))) {
            const glm::dvec3 inCubes = placement.toVoxels(point.position);
            const glm::ivec3 cube = glm::min(glm::ivec3(inCubes), spline.cubes - 1);
            const double error = std::abs(evaluateSpline(spline, cube, inCubes - glm::dvec3(cube)).value - point.value);
            errors.all.add({1, error, error});
            if (isInGrid(cube - 1, spline.cubes - 2)) {
                errors.interior.add({1, error, error});
            }
        }
        batches[batch] = errors;
        progress.advance();
    });

    Errors total;
    for (const Errors& batch : batches) {
        total.all.add(batch.all);
        total.interior.add(batch.interior);
    }
    std::vector<Figure> figures{{"points", "Points", total.all.count},
                                {"cubes", "Cubes, longest side", 1.0 * spline.options.cubes.value()},
                                {"mean_error", "Mean error at points", total.all.sum / total.all.count},
                                {"max_error", "Largest error", total.all.largest}};
    if (total.interior.count > 0) {
        figures.push_back({"interior_mean_error", "Mean, inner cubes", total.interior.sum / total.interior.count});
        figures.push_back({"interior_max_error", "Largest, inner cubes", total.interior.largest});
    }
    return figures;
}

}  // namespace isocast
