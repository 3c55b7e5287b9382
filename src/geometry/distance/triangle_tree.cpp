#include "geometry/distance/triangle_tree.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include <fmt/format.h>
#include <glm/common.hpp>

#include "core/error.h"
#include "geometry/distance/closest_point.h"
#include "geometry/distance/embree.h"

namespace isocast {
namespace {

/// A distance in the unit frame, widened by more than single precision can be off.
float withMargin(double distance) {
    constexpr double margin = 1e-6;
    return static_cast<float>(distance + margin * (1 + distance));
}

struct CrossingCounter : RayQueryContext {
    const std::vector<bool>* isOnShell = nullptr;
    TriangleTree::Crossings crossings;
};

/// Rejects every hit, so that the ray goes on to the next.
void countCrossing(const RTCFilterFunctionNArguments* arguments) {
    auto& counter = *static_cast<CrossingCounter*>(arguments->context);
    const RTCRay ray = rtcGetRayFromRayN(arguments->ray, arguments->N, 0);
    const RTCHit hit = rtcGetHitFromHitN(arguments->hit, arguments->N, 0);
    ++counter.crossings.count;
    counter.crossings.winding += ray.dir_x * hit.Ng_x + ray.dir_y * hit.Ng_y + ray.dir_z * hit.Ng_z > 0 ? 1 : -1;
    counter.crossings.areAllShells &= (*counter.isOnShell)[hit.primID];
    arguments->valid[0] = 0;
}

void checkDevice(RTCDevice device) {
    const RTCError error = rtcGetDeviceError(device);
    if (error == RTC_ERROR_OUT_OF_MEMORY) {
        throw Error("there is not enough memory to search its triangles");
    }
    if (error != RTC_ERROR_NONE) {
        throw Error(fmt::format("Embree cannot search its triangles (error {})", static_cast<int>(error)));
    }
}

std::shared_ptr<RTCDeviceTy> newDevice() {
    std::unique_ptr<RTCDeviceTy, decltype(&rtcReleaseDevice)> device(rtcNewDevice(nullptr), rtcReleaseDevice);
    checkDevice(device.get());
    return device;
}

using Geometry = std::unique_ptr<RTCGeometryTy, decltype(&rtcReleaseGeometry)>;

/// The scene keeps the geometry alive. Its deleter keeps the device, since Embree 4.4 lets go of that before it has
/// freed the scene's tree.
std::shared_ptr<RTCSceneTy> sceneOf(const std::shared_ptr<RTCDeviceTy>& device, const Geometry& geometry) {
    rtcCommitGeometry(geometry.get());
    std::shared_ptr<RTCSceneTy> scene(rtcNewScene(device.get()), [device](RTCScene last) { rtcReleaseScene(last); });
    rtcSetSceneFlags(scene.get(), RTC_SCENE_FLAG_ROBUST);
    rtcAttachGeometry(scene.get(), geometry.get());
    rtcCommitScene(scene.get());
    checkDevice(device.get());
    return scene;
}

Geometry geometryOf(RTCDevice device, std::span<const glm::vec3> vertices, std::span<const Triangle> triangles) {
    Geometry geometry(rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE), rtcReleaseGeometry);
    void* vertexBuffer = rtcSetNewGeometryBuffer(geometry.get(), RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                                                 sizeof(glm::vec3), vertices.size());
    void* indexBuffer = rtcSetNewGeometryBuffer(geometry.get(), RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                                                sizeof(Triangle), triangles.size());
    checkDevice(device);
    std::ranges::copy(vertices, static_cast<glm::vec3*>(vertexBuffer));
    std::ranges::copy(triangles, static_cast<Triangle*>(indexBuffer));
    rtcSetGeometryOccludedFilterFunction(geometry.get(), countCrossing);
    return geometry;
}

void boundCluster(const RTCBoundsFunctionArguments* arguments) {
    const auto& [low, high] = static_cast<const Clusters*>(arguments->geometryUserPtr)->boxes()[arguments->primID];
    *arguments->bounds_o = {low.x, low.y, low.z, 0, high.x, high.y, high.z, 0};
}

Geometry geometryOf(RTCDevice device, Clusters& clusters) {
    Geometry geometry(rtcNewGeometry(device, RTC_GEOMETRY_TYPE_USER), rtcReleaseGeometry);
    rtcSetGeometryUserPrimitiveCount(geometry.get(), static_cast<unsigned>(clusters.boxes().size()));
    rtcSetGeometryUserData(geometry.get(), &clusters);
    rtcSetGeometryBoundsFunction(geometry.get(), boundCluster, nullptr);
    return geometry;
}

}  // namespace

struct TriangleTree::Search {
    /// Returns whether the search has narrowed.
    static bool visitCluster(RTCPointQueryFunctionArguments* arguments) {
        Search& search = *static_cast<Search*>(arguments->userPtr);
        RTCPointQuery& query = *arguments->query;
        const float before = query.radius;
        search.tree.clusters_.search(arguments->primID, {query.x, query.y, query.z}, query.radius,
                                     [&](std::uint32_t triangle) {
                                         const Closest candidate = search.tree.closestOn(triangle, search.point);
                                         if (candidate.distance < search.closest.distance) {
                                             search.closest = candidate;
                                             query.radius = withMargin(candidate.distance / search.tree.longestSide_);
                                         }
                                     });
        return query.radius < before;
    }

    const TriangleTree& tree;
    glm::dvec3 point;
    Closest closest;
};

TriangleTree::TriangleTree(std::shared_ptr<const RepairedMesh> repaired, Progress& progress)
    : repaired_(std::move(repaired)) {
    const TriangleMesh& mesh = repaired_->mesh;
    glm::dvec3 low = mesh.vertices.front();
    glm::dvec3 high = low;
    for (const glm::dvec3& vertex : mesh.vertices) {
        low = glm::min(low, vertex);
        high = glm::max(high, vertex);
    }
    centre_ = (low + high) / 2.0;
    extent_ = high - low;
    longestSide_ = std::max({extent_.x, extent_.y, extent_.z});

    if (longestSide_ < 1e-30 || longestSide_ > 1e30) {
        throw Error(fmt::format("it is {:.3g} across, which single precision cannot hold; scale it", longestSide_));
    }

    progress.begin("Sorting the triangles", 2);
    std::vector<glm::vec3> vertices(mesh.vertices.size());
    std::ranges::transform(mesh.vertices, vertices.begin(),
                           [this](glm::dvec3 vertex) { return glm::vec3(toUnitFrame(vertex)); });
    clusters_ = Clusters(vertices, mesh.triangles);
    progress.advance();
    const std::shared_ptr<RTCDeviceTy> device = newDevice();
    clusterScene_ = sceneOf(device, geometryOf(device.get(), clusters_));
    triangleScene_ = sceneOf(device, geometryOf(device.get(), vertices, mesh.triangles));
}

TriangleTree::Closest TriangleTree::closestOn(std::uint32_t triangle, glm::dvec3 point) const {
    const std::vector<glm::dvec3>& vertices = repaired_->mesh.vertices;
    const auto [a, b, c] = repaired_->mesh.triangles[triangle];
    const glm::dvec3 closest = closestOnTriangle(point, vertices[a], vertices[b], vertices[c]);
    return {closest, glm::distance(point, closest), triangle};
}

TriangleTree::Closest TriangleTree::closestTo(glm::dvec3 point, std::uint32_t guess) const {
    Search search{*this, point, closestOn(guess, point)};
    const glm::vec3 from = toUnitFrame(point);
    RTCPointQuery query{
        .x = from.x, .y = from.y, .z = from.z, .radius = withMargin(search.closest.distance / longestSide_)};
    RTCPointQueryContext context;
    rtcInitPointQueryContext(&context);
    rtcPointQuery(clusterScene_.get(), &query, &context, Search::visitCluster, &search);
    return search.closest;
}

TriangleTree::Crossings TriangleTree::crossingsOf(const Ray& ray) const {
    CrossingCounter counter;
    counter.isOnShell = &repaired_->isOnShell;
    const glm::vec3 from = toUnitFrame(ray.origin);
    const glm::vec3 along = ray.direction;
    RTCRay embreeRay{.org_x = from.x,
                     .org_y = from.y,
                     .org_z = from.z,
                     .dir_x = along.x,
                     .dir_y = along.y,
                     .dir_z = along.z,
                     .tfar = std::numeric_limits<float>::infinity(),
                     .mask = ~0U};
    traceOcclusion(triangleScene_.get(), counter, embreeRay);
    return counter.crossings;
}

}  // namespace isocast
