#include "geometry/distance/clusters.h"

#include <cmath>
#include <functional>

#include <glm/common.hpp>

#include "core/interval.h"
#include "core/parallel.h"

namespace isocast {
namespace {

constexpr std::size_t runLength(int level) {
    return std::size_t{1} << (2 * level);
}

constexpr std::size_t clusterSize = runLength(Clusters::topLevel);

struct Member {
    glm::vec3 middle;
    std::uint32_t triangle;
};

template <typename Range, typename Position = std::identity>
Clusters::Box boxAround(const Range& items, Position position = {}) {
    Clusters::Box box{std::invoke(position, items[0]), std::invoke(position, items[0])};
    for (const auto& item : items) {
        box = {glm::min(box.low, std::invoke(position, item)), glm::max(box.high, std::invoke(position, item))};
    }
    return box;
}

/// Splits recursively across the longest side, always at the boundary between two runs of triangles.
void sortIntoRuns(std::span<Member> members) {
    if (members.size() <= runLength(1)) {
        return;
    }
    std::size_t run = clusterSize;
    while (run >= members.size()) {
        run /= 4;
    }
    const std::size_t half = (members.size() + run - 1) / run / 2 * run;
    const auto [low, high] = boxAround(members, &Member::middle);
    const glm::vec3 sides = high - low;
    const int axis = sides.x >= std::max(sides.y, sides.z) ? 0 : sides.y >= sides.z ? 1 : 2;
    std::ranges::nth_element(members, members.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [axis](const Member& member) { return member.middle[axis]; });
    const auto sortHalf = [&](std::size_t which) {
        sortIntoRuns(which == 0 ? members.first(half) : members.subspan(half));
    };
    if (members.size() > 64 * clusterSize) {
        parallelFor(2, sortHalf);
    } else {
        sortHalf(0);
        sortHalf(1);
    }
}

/// `corners` has three for each triangle.
Clusters::Disc discAround(std::span<const glm::vec3> corners) {
    glm::dvec3 area(0);
    for (std::size_t i = 0; i < corners.size(); i += 3) {
        area += glm::cross(glm::dvec3(corners[i + 1] - corners[i]), glm::dvec3(corners[i + 2] - corners[i]));
    }
    const glm::vec3 normal = glm::length(area) > 0 ? glm::normalize(area) : area;
    const auto [low, high] = boxAround(corners);
    const glm::vec3 middle = (low + high) / 2.0F;
    BasicInterval<float> heights;
    float radius = 0;
    for (const glm::vec3& corner : corners) {
        const float height = glm::dot(corner - middle, normal);
        heights.include(height);
        radius = std::max(radius, glm::length(corner - middle - height * normal));
    }
    return {middle + (heights.low + heights.high) / 2 * normal, radius, normal, (heights.high - heights.low) / 2};
}

}  // namespace

Clusters::Clusters(std::span<const glm::vec3> vertices, std::span<const Triangle> triangles)
    : order_(triangles.size()) {
    std::vector<Member> members;
    members.reserve(triangles.size());
    for (const auto& [a, b, c] : triangles) {
        members.push_back(
            {(vertices[a] + vertices[b] + vertices[c]) / 3.0F, static_cast<std::uint32_t>(members.size())});
    }
    sortIntoRuns(members);
    std::ranges::transform(members, order_.begin(), &Member::triangle);

    for (int level = 0; level <= topLevel; ++level) {
        discs_.at(level).resize((triangles.size() + runLength(level) - 1) / runLength(level));
    }
    boxes_.resize(discs_[topLevel].size());
    parallelFor(boxes_.size(), [&](std::size_t cluster) {
        const std::size_t first = cluster * clusterSize;
        const std::size_t count = std::min(clusterSize, triangles.size() - first);
        std::vector<glm::vec3> corners(3 * count);
        for (std::size_t i = 0; i < corners.size(); ++i) {
            corners[i] = vertices[triangles[order_[first + i / 3]][i % 3]];
        }
        boxes_[cluster] = boxAround(corners);
        for (int level = 0; level <= topLevel; ++level) {
            const std::size_t run = runLength(level);
            for (std::size_t start = 0; start < count; start += run) {
                discs_.at(level)[(first + start) / run] =
                    discAround(std::span(corners).subspan(3 * start, 3 * std::min(run, count - start)));
            }
        }
    });
}

}  // namespace isocast
