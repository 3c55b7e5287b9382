#pragma once

#include <cstdint>
#include <memory>

#include <glm/vec3.hpp>

#include "core/progress.h"
#include "geometry/distance/clusters.h"
#include "geometry/distance/repair.h"
#include "math/ray.h"

struct RTCSceneTy;

namespace isocast {

/// Embree's bounding volume hierarchies over a mesh. Embree narrows each search in single precision, in a frame where
/// the mesh has unit size; closest points are then found in double precision. Threads may share it.
class TriangleTree {
public:
    struct Closest {
        glm::dvec3 point;
        double distance;
        std::uint32_t triangle;
    };

    /// What a ray passes through on its way out.
    struct Crossings {
        int count = 0;
        int winding = 0;           ///< Those from a triangle's back, less those from its front.
        bool areAllShells = true;  ///< Whether the winding can be trusted.
    };

    /// The mesh must have a triangle. Throws Error if the tree does not fit in memory, or Cancelled.
    TriangleTree(std::shared_ptr<const RepairedMesh> repaired, Progress& progress);

    /// `guess` is any triangle. The nearer it is, the quicker the search.
    [[nodiscard]] Closest closestTo(glm::dvec3 point, std::uint32_t guess) const;
    [[nodiscard]] Crossings crossingsOf(const Ray& ray) const;

    /// Of the mesh's bounding box.
    [[nodiscard]] glm::dvec3 centre() const { return centre_; }
    [[nodiscard]] glm::dvec3 extent() const { return extent_; }
    [[nodiscard]] double longestSide() const { return longestSide_; }

private:
    struct Search;

    [[nodiscard]] glm::dvec3 toUnitFrame(glm::dvec3 point) const { return (point - centre_) / longestSide_; }
    [[nodiscard]] Closest closestOn(std::uint32_t triangle, glm::dvec3 point) const;

    std::shared_ptr<const RepairedMesh> repaired_;
    glm::dvec3 centre_{0};
    glm::dvec3 extent_{0};
    double longestSide_ = 0;
    Clusters clusters_;
    std::shared_ptr<RTCSceneTy> clusterScene_;   ///< For closest points.
    std::shared_ptr<RTCSceneTy> triangleScene_;  ///< For rays.
};

}  // namespace isocast
