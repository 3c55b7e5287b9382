#include "kernels/hermite/compact_gradients.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "core/parallel.h"

namespace isocast {
namespace {

/// The code of the square's edge.
constexpr double unit = std::numeric_limits<std::int16_t>::max();

/// Mirrors in the square's inner diamond, which takes the octahedron's lower half to the corners and back.
glm::dvec2 fold(glm::dvec2 point) {
    return {std::copysign(unit - std::abs(point.y), point.x), std::copysign(unit - std::abs(point.x), point.y)};
}

glm::dvec2 encode(glm::dvec3 gradient) {
    const double norm = std::abs(gradient.x) + std::abs(gradient.y) + std::abs(gradient.z);
    const glm::dvec2 point = norm > 0 ? glm::dvec2(gradient) * (unit / norm) : glm::dvec2(0);
    return glm::round(gradient.z < 0 ? fold(point) : point);
}

glm::dvec3 decode(glm::dvec2 code, const Dataset& dataset) {
    const double z = unit - std::abs(code.x) - std::abs(code.y);
    if (dataset.isFrom<origin::HeightMap>()) {
        // A cliff that rounds to the vertical gets the steepest slope there is.
        return {code / std::max(z, 0.5), 1};
    }
    return glm::normalize(glm::dvec3(z < 0 ? fold(code) : code, z));
}

/// The worst that encoding does.
struct Loss {
    double degrees = 0;
    glm::dvec3 slopePerVoxel{0};

    void include(const Loss& other) {
        degrees = std::max(degrees, other.degrees);
        slopePerVoxel = glm::max(slopePerVoxel, other.slopePerVoxel);
    }
};

double bytesOfDerivatives(const Dataset& dataset) {
    std::size_t bytes = 0;
    for (const auto& derivative : dataset.derivatives.stored) {
        bytes += derivative->samples().bytes().size();
    }
    return static_cast<double>(bytes);
}

}  // namespace

void compactGradients(Dataset& dataset, Progress& progress) {
    if ((!dataset.isFrom<origin::Mesh>() && !dataset.isFrom<origin::HeightMap>()) ||
        dataset.derivatives.stored.size() != 3) {
        dataset.warnings.emplace_back(
            "Compact gradients are ignored: they need the stored gradients of a mesh or a height map.");
        return;
    }
    const glm::ivec3 size = dataset.volume->size();
    const Placement& placement = dataset.volume->placement();
    SampleArray u(SampleType::Int16, pointCount(size));
    SampleArray v(SampleType::Int16, pointCount(size));
    std::vector<Loss> lossOfRow(pointCount({1, size.y, size.z}));
    progress.begin("Compacting the gradients", lossOfRow.size());
    parallelFor(lossOfRow.size(), [&](std::size_t row) {
        for (std::size_t index = row * size.x; index < (row + 1) * size.x; ++index) {
            const glm::dvec3 exact = storedGradient(dataset, gridPoint(index, size));
            const glm::dvec2 code = encode(exact);
            u.as<std::int16_t>()[index] = static_cast<std::int16_t>(code.x);
            v.as<std::int16_t>()[index] = static_cast<std::int16_t>(code.y);
            const glm::dvec3 kept = decode(code, dataset);
            lossOfRow[row].include(
                {glm::degrees(std::atan2(glm::length(glm::cross(exact, kept)), glm::dot(exact, kept))),
                 glm::abs(placement.gradientToVoxels(kept - exact))});
        }
        progress.advance();
    });
    Loss loss;
    for (const Loss& ofRow : lossOfRow) {
        loss.include(ofRow);
    }

    const double bytesBefore = bytesOfDerivatives(dataset);
    dataset.derivatives.stored = {std::make_shared<Volume>(size, std::move(u), placement),
                                  std::make_shared<Volume>(size, std::move(v), placement)};
    // Along an axis, the two slopes of a cubic Hermite piece together weigh t (1 - t), which is at most a quarter.
    const double valueError = (loss.slopePerVoxel.x + loss.slopePerVoxel.y + loss.slopePerVoxel.z) / 4;
    dataset.figures.insert(dataset.figures.end(),
                           {{"gradient_bytes_saved", "Gradient bytes saved", bytesBefore - bytesOfDerivatives(dataset)},
                            {"gradient_error_degrees", "Gradient error, °", loss.degrees},
                            {"added_error_bound", "Added error, at most", valueError}});
}

glm::dvec3 storedGradient(const Dataset& dataset, glm::ivec3 sample) {
    const auto& stored = dataset.derivatives.stored;
    if (hasCompactGradients(dataset)) {
        return decode({stored[0]->at(sample), stored[1]->at(sample)}, dataset);
    }
    return {stored[0]->at(sample), stored[1]->at(sample), stored[2]->at(sample)};
}

}  // namespace isocast
