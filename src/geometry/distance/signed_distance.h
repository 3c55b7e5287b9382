#pragma once

#include <cstdint>
#include <memory>

#include "core/field_sample.h"
#include "geometry/distance/triangle_tree.h"

namespace isocast {

/// The distance to a mesh, negative inside, with its unit gradient. Threads may share it.
class SignedDistance {
public:
    /// What one query leaves for the next, which is much quicker if it lies close by.
    struct LastQuery {
        glm::dvec3 point{0};
        double value = 0;
        std::uint32_t triangle = 0;
    };

    /// Throws as TriangleTree does.
    SignedDistance(std::shared_ptr<const RepairedMesh> repaired, Progress& progress);

    [[nodiscard]] FieldSample at(glm::dvec3 point) const;
    [[nodiscard]] FieldSample at(glm::dvec3 point, LastQuery& last) const;
    [[nodiscard]] const TriangleTree& tree() const { return tree_; }

private:
    [[nodiscard]] bool isInside(glm::dvec3 point) const;
    [[nodiscard]] glm::dvec3 outwardNormal(std::uint32_t triangle) const;

    std::shared_ptr<const RepairedMesh> repaired_;
    TriangleTree tree_;
    double surfaceTolerance_;  ///< Within this distance, rays in single precision cannot tell the sides apart.
};

}  // namespace isocast
