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

/// Spread evenly over the sphere however few are taken, and along no axis or diagonal: steps of the plastic number's
/// powers through a map that keeps area.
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
    : repaired_(std::move(repaired)), tree_(repaired_, progress), skin_(1e-6 * tree_.longestSide()) {}

bool SignedDistance::isInside(glm::dvec3 point) const {
    // A closed mesh misleads a ray that meets an edge, which is counted twice, and no other.
    const int decisiveLead = repaired_->openEdges == 0 ? 2 : 6;
    int lead = 0;
    for (const glm::dvec3& direction : voteDirections()) {
        // An odd count needs no facing. The winding adds the places where solids overlap.
        const TriangleTree::Crossings crossings = tree_.crossingsOf({point, direction});
        lead += crossings.count % 2 == 1 || (crossings.areAllShells && crossings.winding != 0) ? 1 : -1;
        if (std::abs(lead) == decisiveLead) {
            break;
        }
    }
    // Beside a mere sheet, half of the rays cross it. So an undecided point is outside.
    return lead == decisiveLead;
}

glm::dvec3 SignedDistance::outwardNormal(std::uint32_t triangle) const {
    const std::vector<glm::dvec3>& vertices = repaired_->mesh.vertices;
    const auto [a, b, c] = repaired_->mesh.triangles[triangle];
    const glm::dvec3 area = glm::cross(vertices[b] - vertices[a], vertices[c] - vertices[a]);
    const glm::dvec3 normal = glm::length(area) > 0 ? glm::normalize(area) : glm::dvec3(0, 0, 1);
    const glm::dvec3 middle = (vertices[a] + vertices[b] + vertices[c]) / 3.0;
    return isInside(middle + 4 * skin_ * normal) ? -normal : normal;
}

FieldSample SignedDistance::at(glm::dvec3 point) const {
    Trail none;
    return at(point, none);
}

FieldSample SignedDistance::at(glm::dvec3 point, Trail& trail) const {
    const TriangleTree::Closest closest = tree_.closestTo(point, trail.triangle);
    FieldSample sample;
    if (closest.distance < skin_) {
        sample.gradient = outwardNormal(closest.triangle);
        sample.value = std::copysign(closest.distance, glm::dot(point - closest.point, sample.gradient));
    } else {
        // Neither point's empty ball holds any surface, so where they overlap, a closed mesh has both on one side.
        const bool staysOnItsSide =
            repaired_->openEdges == 0 && std::abs(trail.value) > skin_ &&
            glm::distance(point, trail.point) + skin_ < std::abs(trail.value) + closest.distance;
        const bool isNegative = staysOnItsSide ? trail.value < 0 : isInside(point);
        sample.value = isNegative ? -closest.distance : closest.distance;
        sample.gradient = (point - closest.point) / sample.value;
    }
    trail = {point, sample.value, closest.triangle};
    return sample;
}

}  // namespace isocast
