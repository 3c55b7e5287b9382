#pragma once

#include <array>
#include <functional>
#include <memory>
#include <vector>

#include "core/dataset.h"
#include "kernels/fairing/local_problem.h"

namespace isocast::fairing {

/// f, fx, fy, fxy, fz, fxz, fyz, fxyz per index step: bit a of the place tells the order along axis a.
using Derivatives = std::array<double, 8>;

/// Fairs a dataset one vertex at a time. An *inner* vertex has a spline of its own, and one on the boundary reads the
/// nearest inner vertex's. A picture is faired in its plane, by its first slice.
class VertexFairing {
public:
    using Take = std::function<void(glm::ivec3 vertex, const Derivatives&)>;

    VertexFairing(const Dataset& dataset, int iterations);

    /// The vertices that are faired, and the inner ones among them.
    [[nodiscard]] glm::ivec3 size() const { return size_; }
    [[nodiscard]] const GridBox& inner() const { return inner_; }

    /// Hands over the derivatives, but for the value, of each vertex that a run of the inner ones serves. Those whose
    /// neighbourhood is constant are passed over. The run is counted in storage order.
    void fairRun(std::size_t first, std::size_t count, const Take& take) const;

private:
    /// Three rows in each of up to three slices, around `count` vertices from `first` on along x.
    [[nodiscard]] std::vector<double> readAround(glm::ivec3 first, int count) const;
    void handOver(glm::ivec3 vertex, const Spline& spline, double range, const Take& take) const;

    std::shared_ptr<const Volume> volume_;
    int iterations_;
    LocalProblem problem_;
    glm::ivec3 size_;
    GridBox inner_;
};

}  // namespace isocast::fairing
