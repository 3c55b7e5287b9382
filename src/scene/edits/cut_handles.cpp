#include "scene/edits/cut_handles.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace isocast {

CutHandles::CutHandles(const Volume& volume, const Region& region, const SubView& view, double lever)
    : volume_(&volume), region_(region), box_{glm::dvec3(0), volume.size() - 1}, view_(view), lever_(lever) {
    if (region.crop) {
        box_ = {glm::clamp(region.crop->low, box_.low, box_.high), glm::clamp(region.crop->high, box_.low, box_.high)};
    }
    if (region.clip) {
        plane_ = {glm::normalize(region.clip->normal), region.clip->offset / glm::length(region.clip->normal)};
    }
}

std::vector<CutHandles::Handle> CutHandles::handles() const {
    const Viewport viewport = view_.viewport();
    std::vector<Handle> handles;
    if (const glm::dvec3 centre = viewport.project(planeCentre()); region_.clip && centre.z > 0) {
        // A normal that points at the eye is drawn a little aside, or one handle would hide the other.
        constexpr double shortest = 0.35;
        const glm::dvec3 normal = plane_.normal * viewport.axes;
        const double length = std::hypot(normal.x, normal.y);
        const glm::dvec2 way = length > 1e-6 ? glm::dvec2(normal.x, -normal.y) / length : glm::dvec2(0, -1);
        handles.push_back({Kind::MovePlane, centre});
        handles.push_back(
            {Kind::TurnPlane, glm::dvec2(centre) + lever_ * std::max(length, shortest) * way, normal.z > -0.01});
    }
    for (int face = 0; region_.crop && face < 6; ++face) {
        const int axis = face / 2;
        const bool isHigh = face % 2 == 1;
        if (const glm::dvec3 centre = viewport.project(faceCentre(axis, isHigh)); centre.z > 0) {
            const glm::dvec3 outward =
                (isHigh ? 1.0 : -1.0) * volume_->placement().gradientToWorld(glm::dmat3(1)[axis]);
            const bool facesEye = glm::dot(glm::normalize(outward), viewport.rayThrough(centre).direction) < 0.01;
            handles.push_back({Kind::MoveFace, centre, facesEye, axis, isHigh});
        }
    }
    std::ranges::sort(handles, {},
                      [](const Handle& one) { return std::tuple(!one.facesEye, one.kind, one.axis, one.isHigh); });
    return handles;
}

std::vector<CutHandles::Edge> CutHandles::boxEdges() const {
    std::vector<Edge> edges;
    for (int axis = 0; region_.crop && axis < 3; ++axis) {
        const std::array low = faceCorners(axis, false);
        const std::array high = faceCorners(axis, true);
        for (std::size_t corner = 0; corner < low.size(); ++corner) {
            edges.push_back({low[corner], high[corner]});
        }
    }
    return edges;
}

std::vector<CutHandles::Edge> CutHandles::planeEdges() const {
    std::vector<Edge> edges;
    for (int face = 0; region_.clip && face < 6; ++face) {
        const std::array corners = faceCorners(face / 2, face % 2 == 1);
        std::vector<glm::dvec3> crossings;
        for (std::size_t corner = 0; corner < corners.size(); ++corner) {
            const glm::dvec3 next = corners[(corner + 1) % corners.size()];
            const double a = glm::dot(plane_.normal, corners[corner]) - plane_.offset;
            const double b = glm::dot(plane_.normal, next) - plane_.offset;
            if ((a > 0) != (b > 0)) {
                crossings.push_back(glm::mix(corners[corner], next, a / (a - b)));
            }
        }
        if (crossings.size() == 2) {
            edges.push_back({crossings[0], crossings[1]});
        }
    }
    return edges;
}

Region CutHandles::dragged(const Handle& handle, glm::dvec2 moved) const {
    Region region = region_;
    if (handle.kind != Kind::MoveFace) {
        region.clip = handle.kind == Kind::MovePlane ? movedPlane(moved) : turnedPlane(moved);
        return region;
    }
    constexpr double thinnest = 0.5;
    const int axis = handle.axis;
    const double last = volume_->size()[axis] - 1;
    const double voxels = slide(faceCentre(axis, handle.isHigh), volume_->placement().steps()[axis], moved);
    region.crop = box_;
    if (handle.isHigh) {
        region.crop->high[axis] = std::min(std::max(box_.high[axis] + voxels, box_.low[axis] + thinnest), last);
    } else {
        region.crop->low[axis] = std::max(std::min(box_.low[axis] + voxels, box_.high[axis] - thinnest), 0.0);
    }
    return region;
}

glm::dvec3 CutHandles::faceCentre(int axis, bool isHigh) const {
    const std::array corners = faceCorners(axis, isHigh);
    return (corners[0] + corners[2]) / 2.0;
}

std::array<glm::dvec3, 4> CutHandles::faceCorners(int axis, bool isHigh) const {
    const auto corner = [&](double u, double v) {
        glm::dvec3 shares(isHigh ? 1 : 0);
        shares[(axis + 1) % 3] = u;
        shares[(axis + 2) % 3] = v;
        return volume_->placement().toWorld(glm::mix(box_.low, box_.high, shares));
    };
    return {corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)};
}

glm::dvec3 CutHandles::planeCentre() const {
    const glm::dvec3 centre = volume_->placement().toWorld((box_.low + box_.high) / 2.0);
    return centre - (glm::dot(plane_.normal, centre) - plane_.offset) * plane_.normal;
}

double CutHandles::slide(glm::dvec3 point, glm::dvec3 direction, glm::dvec2 moved) const {
    const Viewport viewport = view_.viewport();
    const glm::dvec2 start = viewport.project(point);
    const glm::dvec3 sight = glm::normalize(viewport.rayThrough(start).direction);
    // Seen end on, a line gives the pointer nothing to follow. Dragging up then pushes the point away.
    if (const double cosine = glm::dot(glm::normalize(direction), sight); std::abs(cosine) > 0.97) {
        return -moved.y * view_.pixelLength() / std::copysign(glm::length(direction), cosine);
    }
    // To the point of the line that is nearest to the pointer's ray.
    const Ray ray = viewport.rayThrough(start + moved);
    const glm::dvec3 across = glm::cross(ray.direction, glm::cross(direction, ray.direction));
    const double rate = glm::dot(direction, across);
    return rate > 0 ? glm::dot(ray.origin - point, across) / rate : 0;
}

HalfSpace CutHandles::movedPlane(glm::dvec2 moved) const {
    Interval heights;
    for (const bool isHigh : {false, true}) {
        for (const glm::dvec3 corner : faceCorners(0, isHigh)) {
            heights.include(glm::dot(plane_.normal, corner));
        }
    }
    const double offset = plane_.offset + slide(planeCentre(), plane_.normal, moved);
    return {plane_.normal, std::clamp(offset, std::lerp(heights.low, heights.high, 0.001), heights.high)};
}

HalfSpace CutHandles::turnedPlane(glm::dvec2 moved) const {
    // The tip follows the pointer over its half of a ball, and along the rim once the pointer has left that.
    const glm::dmat3 axes = view_.camera.axes();
    const glm::dvec3 before = plane_.normal * axes;
    const glm::dvec2 tip = glm::dvec2(before) + glm::dvec2(moved.x, -moved.y) / lever_;
    const double height = std::sqrt(std::max(1 - glm::dot(tip, tip), 0.0));
    const glm::dvec3 normal = glm::normalize(axes * glm::dvec3(tip, before.z > -0.01 ? height : -height));
    return {normal, glm::dot(normal, planeCentre())};
}

}  // namespace isocast
