#include "analysis/error_figures.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "analysis/measuring_points.h"
#include "core/error.h"
#include "core/parallel.h"
#include "dataset/holdout.h"

namespace isocast {
namespace {

/// `function(index)` for each index below `count`, on all cores.
template <typename Function>
std::vector<double> tabulate(std::size_t count, Progress& progress, const Function& function) {
    constexpr std::size_t batchSize = 1024;
    std::vector<double> results(count);
    parallelFor((count + batchSize - 1) / batchSize, [&](std::size_t batch) {
        const std::size_t first = batch * batchSize;
        const std::size_t end = std::min(first + batchSize, count);
        for (std::size_t index = first; index < end; ++index) {
            results[index] = function(index);
        }
        progress.advance(end - first);
    });
    return results;
}

double mean(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double rootMeanSquare(std::span<const double> values) {
    const double sumOfSquares = std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
    return std::sqrt(sumOfSquares / static_cast<double>(values.size()));
}

/// NaN if the gradient is zero. Unlike the arc cosine, this keeps its digits at small angles.
double degreesBetween(glm::dvec3 normal, glm::dvec3 gradient) {
    const glm::dvec3 other = glm::normalize(gradient);
    return glm::degrees(std::atan2(glm::length(glm::cross(normal, other)), glm::dot(normal, other)));
}

}  // namespace

ErrorMeter::ErrorMeter(FieldCache& fields, const Reference& reference, Progress& progress)
    : fields_(fields), placement_(fields.dataset()->volume->placement()) {
    const Dataset& dataset = *fields.dataset();
    switch (reference.kind) {
        case Reference::Kind::Analytic:
            if (!dataset.truth) {
                throw Error("The true field of this data is not known: measure against a kernel or by hold-out.");
            }
            truth_ = dataset.truth;
            break;
        case Reference::Kind::Kernel:
            referenceField_ = fields.field(reference.kernel, Subset::Whole, progress);
            break;
        case Reference::Kind::Holdout:
            keptSamples_ = fields.holdoutData(progress);
            break;
    }
    const Volume& volume = *dataset.volume;
    if (keptSamples_ && dataset.points) {
        for (const auto& [position, value] : interiorOnly(pointsLeftOut(*dataset.points), volume)) {
            points_.push_back(placement_.toVoxels(position));
            expectedValues_.push_back(value);
        }
        return;
    }
    points_ = keptSamples_ ? leftOutPoints(volume, *keptSamples_->volume) : interiorPoints(volume);
    progress.begin("Sampling the reference", points_.size());
    expectedValues_ = tabulate(points_.size(), progress, [&](std::size_t i) {
        return keptSamples_
                   ? volume.at(glm::ivec3(glm::dvec3(holdoutStride(volume, *keptSamples_->volume)) * points_[i]))
                   : referenceAt(points_[i]).value;
    });
}

ErrorFigures ErrorMeter::measure(const PreparedField& prepared, double isovalue, Progress& progress) const {
    const std::shared_ptr<const Field> field =
        keptSamples_ ? fields_.field(prepared.field->choice(), Subset::Holdout, progress) : prepared.field;
    ErrorFigures figures;
    if (const std::vector errors = valueErrors(*field, progress); !errors.empty()) {
        figures.maxError = std::ranges::max(errors);
        figures.rmsError = rootMeanSquare(errors);
    }
    if (keptSamples_) {
        return figures;
    }
    if (const std::vector angles = anglesInDegrees(prepared, isovalue, progress); !angles.empty()) {
        figures.meanAngleDegrees = mean(angles);
        figures.rmsAngleDegrees = rootMeanSquare(angles);
    }
    return figures;
}

FieldSample ErrorMeter::referenceAt(glm::dvec3 pointInVoxels) const {
    if (referenceField_) {
        const FieldSample sample = referenceField_->at(pointInVoxels);
        return {sample.value, placement_.gradientToWorld(sample.gradient)};
    }
    const Jet jet = truth_(placement_.toWorld(pointInVoxels));
    return {jet.value, jet.gradient};
}

std::vector<double> ErrorMeter::valueErrors(const Field& field, Progress& progress) const {
    progress.begin("Measuring values", points_.size());
    return tabulate(points_.size(), progress,
                    [&](std::size_t i) { return std::abs(field.at(points_[i]).value - expectedValues_[i]); });
}

std::vector<double> ErrorMeter::anglesInDegrees(const PreparedField& prepared, double isovalue,
                                                Progress& progress) const {
    const std::vector<Hit> hits = surfacePoints(prepared, isovalue, progress);
    std::vector<double> angles = tabulate(hits.size(), progress, [&](std::size_t i) {
        return degreesBetween(hits[i].normal, referenceAt(placement_.toVoxels(hits[i].position)).gradient);
    });
    // Where the reference is flat, it has no normal to compare with.
    std::erase_if(angles, [](double angle) { return std::isnan(angle); });
    return angles;
}

}  // namespace isocast
