#include "kernels/scattered/point_tree.h"

#include <cmath>
#include <cstdint>
#include <utility>

#include <nanoflann.hpp>

namespace isocast {

/// The points, by the names that nanoflann calls.
// NOLINTBEGIN(readability-identifier-naming)
struct PointCloud {
    std::vector<ScatteredPoint> points;

    [[nodiscard]] std::size_t kdtree_get_point_count() const { return points.size(); }
    [[nodiscard]] double kdtree_get_pt(std::size_t index, std::size_t axis) const {
        return (&points[index].position.x)[axis];
    }
    template <typename Box>
    bool kdtree_get_bbox(Box& /*unknown*/) const {
        return false;
    }
};
// NOLINTEND(readability-identifier-naming)

/// Takes what a search finds in a ball.
struct BallGatherer {
    using DistanceType = double;

    const PointCloud& cloud;
    double squaredRadius;
    std::vector<ScatteredPoint> found;

    [[nodiscard]] static bool full() { return true; }
    /// nanoflann 1.6 asks for this, but the order is of no account.
    static void sort() {}
    [[nodiscard]] double worstDist() const { return squaredRadius; }
    bool addPoint(double /*squaredDistance*/, std::uint32_t index) {
        found.push_back(cloud.points[index]);
        return true;
    }
};

constexpr std::size_t pointsPerLeaf = 32;

struct PointTree::Index {
    using Tree = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, PointCloud>, PointCloud, 3>;

    explicit Index(std::vector<ScatteredPoint> points) : cloud{std::move(points)}, tree(3, cloud, {pointsPerLeaf}) {}

    PointCloud cloud;
    Tree tree;
};

PointTree::PointTree(std::vector<ScatteredPoint> points) : index_(std::make_unique<Index>(std::move(points))) {}

PointTree::~PointTree() = default;

double PointTree::distanceToNearest(glm::dvec3 centre, int count) const {
    std::vector<std::uint32_t> indices(count);
    std::vector<double> squares(count);
    const std::size_t found = index_->tree.knnSearch(&centre.x, count, indices.data(), squares.data());
    return std::sqrt(squares[found - 1]);
}

std::vector<ScatteredPoint> PointTree::within(glm::dvec3 centre, double radius) const {
    BallGatherer ball{index_->cloud, radius * radius};
    index_->tree.findNeighbors(ball, &centre.x, {});
    return std::move(ball.found);
}

}  // namespace isocast
