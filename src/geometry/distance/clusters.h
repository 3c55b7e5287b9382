#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include <glm/geometric.hpp>

#include "core/triangle_mesh.h"

namespace isocast {

/// Triangles in clusters of 256 that lie close together, each quartered down to single ones. Every part is held by a
/// thick disc. Seen from afar, hundreds of small boxes on a smooth surface might hold the closest point, but only a
/// few discs can, since they lie along it.
class Clusters {
public:
    struct Disc {
        glm::vec3 centre{0};
        float radius = 0;
        glm::vec3 normal{0};  ///< Zero makes it a ball.
        float halfThickness = 0;

        [[nodiscard]] float squaredDistanceTo(glm::vec3 point) const {
            const float height = glm::dot(point - centre, normal);
            const float pastFace = std::max(std::abs(height) - halfThickness, 0.0F);
            const float pastRim = std::max(glm::length(point - centre - height * normal) - radius, 0.0F);
            return pastFace * pastFace + pastRim * pastRim;
        }
    };
    struct Box {
        glm::vec3 low;
        glm::vec3 high;
    };

    Clusters() = default;
    Clusters(std::span<const glm::vec3> vertices, std::span<const Triangle> triangles);

    /// One for each cluster.
    [[nodiscard]] const std::vector<Box>& boxes() const { return boxes_; }

    /// Calls `visit(triangle)` for those of a cluster that may come within `reach` of the point, the likeliest first.
    /// `visit` may shorten the reach.
    template <typename Visitor>
    void search(std::uint32_t cluster, glm::vec3 point, const float& reach, const Visitor& visit) const {
        if (discs_[topLevel][cluster].squaredDistanceTo(point) <= reach * reach) {
            descend<topLevel>(cluster, point, reach, visit);
        }
    }

    static constexpr int topLevel = 4;

private:
    template <int level, typename Visitor>
    void descend(std::uint32_t part, glm::vec3 point, const float& reach, const Visitor& visit) const {
        if constexpr (level == 0) {
            visit(order_[part]);
        } else {
            const std::vector<Disc>& below = discs_[level - 1];
            std::array<float, 4> squares{};
            const std::span quarters = std::span(squares).first(std::min<std::size_t>(4, below.size() - 4 * part));
            for (std::size_t i = 0; i < quarters.size(); ++i) {
                quarters[i] = below[4 * part + i].squaredDistanceTo(point);
            }
            for (auto left = quarters.size(); left > 0; --left) {
                const auto nearest = std::ranges::min_element(quarters);
                if (std::exchange(*nearest, std::numeric_limits<float>::infinity()) > reach * reach) {
                    return;
                }
                descend<level - 1>(4 * part + static_cast<std::uint32_t>(nearest - quarters.begin()), point, reach,
                                   visit);
            }
        }
    }

    std::vector<std::uint32_t> order_;
    /// Disc i of level n holds the i-th run of 4^n triangles in that order.
    std::array<std::vector<Disc>, topLevel + 1> discs_;
    std::vector<Box> boxes_;
};

}  // namespace isocast
