// The sign is a vote of rays: a hole misleads only the few that pass through it.
#include "geometry/distance/signed_distance.h"

#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

namespace isocast {
namespace {

constexpr int mostVotes = 31;

/// The R2 low-discrepancy sequence, mapped to the sphere with equal areas. Its first few directions are already spread
/// evenly, and none lies along an axis or a diagonal.
const std::array<glm::dvec3, mostVotes>& voteDirections() {
    static const auto directions = [] {
        constexpr double plastic = 1.324717957244746;
        std::array<glm::dvec3, mostVotes> all{};
        for (int i = 0; i < mostVotes; ++i) {
            const double z = 1 - 2 * std::fmod((i + 1) / (plastic * plastic), 1.0);
            const double azimuth = 2 * std::numbers::pi * (i + 1) / plastic;
            all.at(i) = {std::sqrt(1 - z * z) * glm::dvec2(std::cos(azimuth), std::sin(azimuth)), z};
        }
        return all;
    }();
    return directions;
}

}  // namespace

SignedDistance::SignedDistance(std::shared_ptr<const RepairedMesh> repaired, Progress& progress)
    : repaired_(std::move(repaired)), tree_(repaired_, progress), surfaceTolerance_(1e-6 * tree_.longestSide()) {}

bool SignedDistance::isInside(glm::dvec3 point) const {
    // In a closed mesh, the only rays that vote wrongly are those that meet an edge and count it twice.
    const int decisiveLead = repaired_->openEdges == 0 ? 2 : 6;
    int lead = 0;
    for (const glm::dvec3& direction : voteDirections()) {
        // An odd count means inside, whichever way the triangles face. The winding number also finds where solids
        // overlap.
        const TriangleTree::Crossings crossings = tree_.crossingsOf({point, direction});
        lead += crossings.count % 2 == 1 || (crossings.areAllShells && crossings.winding != 0) ? 1 : -1;
        if (std::abs(lead) == decisiveLead) {
            break;
        }
    }
    // Next to an open sheet, half of the rays cross it, so an undecided point counts as outside.
    return lead == decisiveLead;
}

glm::dvec3 SignedDistance::outwardNormal(std::uint32_t triangle) const {
    const std::vector<glm::dvec3>& vertices = repaired_->mesh.vertices;
    const auto [a, b, c] = repaired_->mesh.triangles[triangle];
    const glm::dvec3 area = glm::cross(vertices[b] - vertices[a], vertices[c] - vertices[a]);
    const glm::dvec3 normal = glm::length(area) > 0 ? glm::normalize(area) : glm::dvec3(0, 0, 1);
    const glm::dvec3 middle = (vertices[a] + vertices[b] + vertices[c]) / 3.0;
    return isInside(middle + 4 * surfaceTolerance_ * normal) ? -normal : normal;
}

FieldSample SignedDistance::at(glm::dvec3 point) const {
    LastQuery fresh;
    return at(point, fresh);
}

FieldSample SignedDistance::at(glm::dvec3 point, LastQuery& last) const {
    const TriangleTree::Closest closest = tree_.closestTo(point, last.triangle);
    FieldSample sample;
    if (closest.distance < surfaceTolerance_) {
        sample.gradient = outwardNormal(closest.triangle);
        sample.value = std::copysign(closest.distance, glm::dot(point - closest.point, sample.gradient));
    } else {
        // No surface lies within a ball around a point whose radius is its distance. If the balls of this point and the
        // last overlap, both are on the same side of a closed mesh.
        const bool staysOnItsSide =
            repaired_->openEdges == 0 && std::abs(last.value) > surfaceTolerance_ &&
            glm::distance(point, last.point) + surfaceTolerance_ < std::abs(last.value) + closest.distance;
        const bool isNegative = staysOnItsSide ? last.value < 0 : isInside(point);
        sample.value = isNegative ? -closest.distance : closest.distance;
        sample.gradient = (point - closest.point) / sample.value;
    }
    last = {point, sample.value, closest.triangle};
    return sample;
}

}  // namespace isocast
