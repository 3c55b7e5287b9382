#include "kernels/fairing/faired_taps.h"

#include <algorithm>

#include <glm/common.hpp>

#include "core/parallel.h"
#include "kernels/fairing/vertex_fairing.h"
#include "kernels/field.h"

namespace isocast::fairing {
namespace {

/// Central, or one-sided on the boundary. `sampleAt` takes a step from the vertex.
template <typename SampleAt>
double plainSlope(glm::ivec3 vertex, glm::ivec3 size, int axis, const SampleAt& sampleAt) {
    glm::ivec3 back(0);
    glm::ivec3 forth(0);
    back[axis] = vertex[axis] > 0 ? -1 : 0;
    forth[axis] = vertex[axis] < size[axis] - 1 ? 1 : 0;
    return (sampleAt(forth) - sampleAt(back)) / std::max(1, forth[axis] - back[axis]);
}

}  // namespace

FairedTaps::FairedTaps(const Dataset& dataset, int iterations, Progress& progress)
    : volume_(dataset.volume),
      size_(volume_->size().x, volume_->size().y, dataset.isPlanar() ? 1 : volume_->size().z),
      perVertex_(dataset.isPlanar() ? 3 : 7),
      scale_(Normalisation(volume_->statistics()).scale),
      storage_(SampleType::Float32, perVertex_ * pointCount(size_)),
      excesses_(storage_.as<float>()) {
    const VertexFairing::Take keep = [this](glm::ivec3 vertex, Derivatives derivatives) {
        for (int axis = 0; axis < 3; ++axis) {
            derivatives[1U << axis] -=
                plainSlope(vertex, size_, axis, [&](glm::ivec3 step) { return volume_->at(vertex + step); });
        }
        for (int i = 0; i < perVertex_; ++i) {
            excesses_[linearIndex(vertex, size_) * perVertex_ + i] = static_cast<float>(derivatives[1 + i] * scale_);
        }
    };
    // Long enough to fill batches from a thin surface, and short enough to cancel at once.
    constexpr std::size_t runLength = 2048;
    const VertexFairing fairing(dataset, iterations);
    const std::size_t count = pointCount(fairing.inner().size);
    const std::size_t runs = (count + runLength - 1) / runLength;
    progress.begin("Fairing contours", runs);
    parallelFor(runs, [&](std::size_t run) {
        fairing.fairRun(run * runLength, std::min(runLength, count - run * runLength), keep);
        progress.advance();
    });
}

Block FairedTaps::read(const GridBox& samples) const {
    const Block around(*volume_, {samples.first - 1, samples.size + 2});
    const glm::ivec3 size = volume_->size();
    const double unit = 1 / scale_;
    Block taps(2 * samples.size, 0);
    forEachPoint(samples.size, [&](glm::ivec3 point) {
        const glm::ivec3 vertex = samples.first + point;
        Derivatives derivatives{around[point + 1]};
        if (isInGrid(vertex, size)) {
            const float* excess = &excesses_[linearIndex(glm::min(vertex, size_ - 1), size_) * perVertex_];
            for (int i = 0; i < perVertex_; ++i) {
                derivatives[1 + i] = excess[i] * unit;
            }
            for (int axis = 0; axis < 3; ++axis) {
                derivatives[1U << axis] +=
                    plainSlope(vertex, size, axis, [&](glm::ivec3 step) { return around[point + 1 + step]; });
            }
        }
        forEachPoint(glm::ivec3(2), [&](glm::ivec3 order) {
            taps[2 * point + order] = derivatives[linearIndex(order, glm::ivec3(2))];
        });
    });
    return taps;
}

}  // namespace isocast::fairing
