#include "support/meshes.h"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace isocast::test {

TriangleMesh boxMesh(std::uint32_t n, glm::dvec3 centre, double scale) {
    TriangleMesh mesh;
    for (int face = 0; face < 6; ++face) {
        const double side = face < 3 ? 1 : -1;
        const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
        forEachPoint(glm::ivec3(n + 1, n + 1, 1), [&](glm::ivec3 step) {
            glm::dvec3 point;
            point[face % 3] = side;
            point[(face + 1) % 3] = side * (2.0 * step.x - n) / n;
            point[(face + 2) % 3] = (2.0 * step.y - n) / n;
            mesh.vertices.push_back(centre + scale * boxHalfSides * point);
            if (const std::uint32_t i = first + step.y * (n + 1) + step.x; step.x > 0 && step.y > 0) {
                mesh.triangles.insert(mesh.triangles.end(), {{i, i - 1, i - n - 2}, {i, i - n - 2, i - n - 1}});
            }
        });
    }
    return mesh;
}

double boxDistance(glm::dvec3 point) {
    const glm::dvec3 past = glm::abs(point) - boxHalfSides;
    return glm::length(glm::max(past, 0.0)) + std::min(std::max({past.x, past.y, past.z}), 0.0);
}

double largestError(const Dataset& dataset, const std::function<double(glm::dvec3)>& expected) {
    double largest = 0;
    forEachPoint(dataset.volume->size(), [&](glm::ivec3 sample) {
        const double error = dataset.volume->at(sample) - expected(dataset.volume->placement().toWorld(sample));
        largest = std::max(largest, std::abs(error));
    });
    return largest;
}

}  // namespace isocast::test
