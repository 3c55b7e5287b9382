#include "geometry/distance/repair.h"

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

#include <glm/geometric.hpp>

namespace isocast {
namespace {

constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

/// The vertices keep the order in which the triangles use them, which is good for the cache.
TriangleMesh weld(const TriangleMesh& mesh) {
    using Entry = std::tuple<double, double, double, std::uint32_t>;
    std::vector<bool> isUsed(mesh.vertices.size());
    std::vector<Entry> sorted;
    for (const Triangle& triangle : mesh.triangles) {
        for (const std::uint32_t index : triangle) {
            if (!isUsed[index]) {
                isUsed[index] = true;
                sorted.emplace_back(mesh.vertices[index].x, mesh.vertices[index].y, mesh.vertices[index].z, index);
            }
        }
    }
    std::ranges::sort(sorted);
    std::vector<std::uint32_t> twinOf(mesh.vertices.size());
    std::uint32_t twin = none;
    for (const auto& [x, y, z, index] : sorted) {
        twin = twin != none && mesh.vertices[twin] == glm::dvec3(x, y, z) ? twin : index;
        twinOf[index] = twin;
    }

    TriangleMesh welded;
    std::vector<std::uint32_t> newIndex(mesh.vertices.size(), none);
    for (const Triangle& old : mesh.triangles) {
        Triangle triangle{twinOf[old[0]], twinOf[old[1]], twinOf[old[2]]};
        if (triangle[0] == triangle[1] || triangle[1] == triangle[2] || triangle[2] == triangle[0]) {
            continue;
        }
        for (std::uint32_t& corner : triangle) {
            if (newIndex[corner] == none) {
                newIndex[corner] = static_cast<std::uint32_t>(welded.vertices.size());
                welded.vertices.push_back(mesh.vertices[corner]);
            }
            corner = newIndex[corner];
        }
        welded.triangles.push_back(triangle);
    }
    return welded;
}

/// Two triangles that lie back to back are kept, as the wall between solids that touch. If most triangles are such
/// pairs, the mesh is a two-sided surface, and one of each pair is dropped.
void dropRepeats(std::vector<Triangle>& triangles) {
    for (Triangle& triangle : triangles) {
        std::ranges::rotate(triangle, std::ranges::min_element(triangle));
    }
    std::ranges::sort(triangles);
    triangles.erase(std::ranges::unique(triangles).begin(), triangles.end());
    std::vector<Triangle> oneSided;
    for (const auto& [a, b, c] : triangles) {
        if (b < c || !std::ranges::binary_search(triangles, Triangle{a, c, b})) {
            oneSided.push_back({a, b, c});
        }
    }
    if (4 * oneSided.size() < 3 * triangles.size()) {
        triangles = std::move(oneSided);
    }
}

struct Neighbour {
    std::uint32_t triangle = none;
    bool disagrees = false;  ///< Whether both run along their edge in the same direction.
};

struct Adjacency {
    /// Across each edge that exactly two triangles share.
    std::vector<std::array<Neighbour, 3>> neighbours;
    std::size_t openEdges = 0;
};

Adjacency findNeighbours(const std::vector<Triangle>& triangles) {
    struct HalfEdge {
        std::uint64_t ends;  ///< The lower vertex in the top 32 bits and the higher in the rest, as a key to sort by.
        std::uint32_t triangle;
        std::uint8_t side;
        bool ascends;  ///< Whether it runs from the lower vertex to the higher.
    };
    std::vector<HalfEdge> edges;
    edges.reserve(3 * triangles.size());
    for (std::uint32_t index = 0; index < triangles.size(); ++index) {
        for (std::uint8_t side = 0; side < 3; ++side) {
            const std::uint64_t from = triangles[index][side];
            const std::uint64_t to = triangles[index][(side + 1) % 3];
            edges.push_back({std::min(from, to) << 32U | std::max(from, to), index, side, from < to});
        }
    }
    std::ranges::sort(edges, {}, &HalfEdge::ends);
    Adjacency adjacency{std::vector<std::array<Neighbour, 3>>(triangles.size())};
    for (auto first = edges.begin(); first != edges.end();) {
        const auto end =
            std::find_if(first, edges.end(), [&](const HalfEdge& edge) { return edge.ends != first->ends; });
        adjacency.openEdges += (end - first) % 2;
        if (end - first == 2) {
            const HalfEdge& a = first[0];
            const HalfEdge& b = first[1];
            adjacency.neighbours[a.triangle][a.side] = {b.triangle, a.ascends == b.ascends};
            adjacency.neighbours[b.triangle][b.side] = {a.triangle, a.ascends == b.ascends};
        }
        first = end;
    }
    return adjacency;
}

/// The triangles that can be reached from `seed`, each with whether it faces the other way than that one.
std::vector<Neighbour> patchOf(std::uint32_t seed, const Adjacency& adjacency, std::vector<bool>& isReached) {
    std::vector<Neighbour> patch{{seed, false}};
    isReached[seed] = true;
    for (std::size_t next = 0; next < patch.size(); ++next) {
        const Neighbour current = patch[next];
        for (const auto& [triangle, disagrees] : adjacency.neighbours[current.triangle]) {
            if (triangle != none && !isReached[triangle]) {
                isReached[triangle] = true;
                patch.push_back({triangle, disagrees != current.disagrees});
            }
        }
    }
    return patch;
}

void orient(const std::vector<Neighbour>& patch, RepairedMesh& repaired) {
    const std::vector<glm::dvec3>& vertices = repaired.mesh.vertices;
    double area = 0;
    double disagreeingArea = 0;
    glm::dvec3 opening(0);  // The vector areas of a closed surface add up to nothing.
    for (const auto& [triangle, disagrees] : patch) {
        const auto [a, b, c] = repaired.mesh.triangles[triangle];
        const glm::dvec3 vectorArea = glm::cross(vertices[b] - vertices[a], vertices[c] - vertices[a]);
        area += glm::length(vectorArea);
        disagreeingArea += disagrees ? glm::length(vectorArea) : 0;
        opening += disagrees ? -vectorArea : vectorArea;
    }
    constexpr double widestOpening = 0.1;
    for (const auto& [triangle, disagrees] : patch) {
        repaired.isOnShell[triangle] = glm::length(opening) < widestOpening * area;
        if (disagrees != (2 * disagreeingArea > area)) {
            std::swap(repaired.mesh.triangles[triangle][1], repaired.mesh.triangles[triangle][2]);
            ++repaired.turnedTriangles;
        }
    }
}

}  // namespace

RepairedMesh repair(const TriangleMesh& mesh, Progress& progress) {
    progress.begin("Joining the triangles", 3);
    RepairedMesh repaired{weld(mesh)};
    progress.advance();
    dropRepeats(repaired.mesh.triangles);
    progress.advance();
    const Adjacency adjacency = findNeighbours(repaired.mesh.triangles);
    progress.advance();

    const std::size_t count = repaired.mesh.triangles.size();
    repaired.openEdges = adjacency.openEdges;
    repaired.isOnShell.resize(count);
    std::vector<bool> isReached(count);
    for (std::uint32_t seed = 0; seed < count; ++seed) {
        if (!isReached[seed]) {
            orient(patchOf(seed, adjacency, isReached), repaired);
        }
    }
    return repaired;
}

}  // namespace isocast
