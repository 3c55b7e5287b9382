#include "math/partition.h"

#include <algorithm>

#include <glm/geometric.hpp>

namespace isocast {
namespace {

constexpr std::array<glm::dvec3, 9> planeNormals{
    {{1, 1, 0}, {1, -1, 0}, {0, 1, 1}, {0, 1, -1}, {1, 0, 1}, {-1, 0, 1}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

}  // namespace

double nextCut(const Segment& segment, Partition partition, double after) {
    double next = 1;
    for (int plane = 0; plane < planeCount(partition); ++plane) {
        const double from = glm::dot(planeNormals[plane], segment.from - 0.5);
        const double to = glm::dot(planeNormals[plane], segment.to - 0.5);
        if (from * to < 0 && from / (from - to) > after) {
            next = std::min(next, from / (from - to));
        }
    }
    return next;
}

glm::dmat4x3 frameVertices(Partition partition) {
    return {{0, 0, 0}, {1, 0, 0}, {1, 1, partition == Partition::Type6 ? -1 : 0}, {1, 1, 1}};
}

}  // namespace isocast
