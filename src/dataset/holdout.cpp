#include "dataset/holdout.h"

#include <cmath>
#include <numbers>

#include <glm/vector_relational.hpp>

#include "core/error.h"
#include "dataset/subvolume.h"
#include "kernels/scattered/fit_points.h"

namespace isocast {
namespace {

glm::ivec3 strideFor(const Dataset& dataset) {
    return {2, 2, dataset.isPlanar() ? 1 : 2};
}

/// A tenth is left out. It is chosen by the golden ratio, since every tenth row of a table may be one well or one
/// layer.
std::vector<ScatteredPoint> choosePoints(const PointSet& all, bool wantsLeftOut) {
    std::vector<ScatteredPoint> chosen;
    double phase = 0;
    for (const ScatteredPoint& point : all.points) {
        phase = std::fmod(phase + std::numbers::phi, 1.0);
        if ((phase < 0.1) == wantsLeftOut) {
            chosen.push_back(point);
        }
    }
    return chosen;
}

}  // namespace

bool canHoldOut(const Dataset& dataset) {
    return dataset.points ? dataset.points->points.size() >= 10
                          : glm::all(glm::greaterThan(dataset.volume->size(), strideFor(dataset)));
}

Dataset holdOut(const Dataset& dataset, Progress& progress) {
    if (!canHoldOut(dataset)) {
        throw Error(dataset.points ? "The hold-out test needs at least ten points."
                                   : "The hold-out test needs at least three samples along each axis.");
    }
    if (!dataset.points) {
        const glm::ivec3 stride = strideFor(dataset);
        return takeSamples(dataset, {glm::ivec3(0), (dataset.volume->size() - 1) / stride + 1}, stride);
    }
    const PointSet& all = *dataset.points;
    const auto kept =
        std::make_shared<PointSet>(PointSet{choosePoints(all, /*wantsLeftOut=*/false), all.low, all.high});
    return withFit(dataset, fitPoints(kept, dataset.scatteredSpline->options, progress));
}

std::vector<ScatteredPoint> pointsLeftOut(const PointSet& all) {
    return choosePoints(all, /*wantsLeftOut=*/true);
}

glm::ivec3 holdoutStride(const Volume& whole, const Volume& kept) {
    return {2, 2, kept.size().z == whole.size().z ? 1 : 2};
}

}  // namespace isocast
