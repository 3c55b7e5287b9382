#include "trace/cell_walk.h"

#include <algorithm>
#include <limits>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vector_relational.hpp>

namespace isocast {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

double least(glm::dvec3 v) {
    return std::min({v.x, v.y, v.z});
}

double greatest(glm::dvec3 v) {
    return std::max({v.x, v.y, v.z});
}

/// The first axis along which `times` has this value.
glm::dvec3 axisWhere(glm::dvec3 times, double time) {
    return times.x == time ? glm::dvec3(1, 0, 0) : times.y == time ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, 1);
}

}  // namespace

CellWalk::CellWalk(const Ray& ray, const RegionInCells& region, double reach)
    : flip_(-glm::ivec3(glm::lessThan(ray.direction, glm::dvec3(0)))) {
    const glm::dvec3 mirror = mirrorSigns();
    ray_ = {mirror * ray.origin, mirror * ray.direction};
    const glm::dvec3 near = glm::min(mirror * region.box.low, mirror * region.box.high);
    const glm::dvec3 far = glm::max(mirror * region.box.low, mirror * region.box.high);
    for (int axis = 0; axis < 3; ++axis) {
        if (ray_.direction[axis] == 0 && (ray_.origin[axis] < near[axis] || ray_.origin[axis] > far[axis])) {
            return;
        }
    }
    const glm::dvec3 entries = entryTimes(near);
    const glm::dvec3 exits = exitTimes(far);
    start_ = greatest(entries);
    end_ = least(exits);
    entryNormal_ = -mirror * axisWhere(entries, start_);
    exitNormal_ = mirror * axisWhere(exits, end_);

    const double room = region.clip.offset - glm::dot(region.clip.normal, ray.origin);
    const double approach = glm::dot(region.clip.normal, ray.direction);
    if (approach < 0 && room / approach > start_) {
        start_ = room / approach;
        entryNormal_ = region.clip.normal;
    } else if (approach > 0 && room / approach < end_) {
        end_ = room / approach;
        exitNormal_ = region.clip.normal;
    } else if (approach == 0 && room < 0) {
        end_ = -infinity;
    }
    t_ = start_ = std::max(start_, 0.0);
    end_ = std::min(end_, reach);
    lastCell_ = glm::ceil(far) - 1.0;
    if (!isOver()) {
        cell_ = glm::clamp(glm::floor(ray_.at(t_)), glm::floor(near), glm::dvec3(lastCell_));
    }
}

glm::dvec3 CellWalk::timesAt(glm::dvec3 planes, double never) const {
    return glm::mix((planes - ray_.origin) / ray_.direction, glm::dvec3(never),
                    glm::equal(ray_.direction, glm::dvec3(0)));
}

glm::dvec3 CellWalk::entryTimes(glm::dvec3 planes) const {
    return timesAt(planes, -infinity);
}

glm::dvec3 CellWalk::exitTimes(glm::dvec3 planes) const {
    return timesAt(planes, infinity);
}

Interval CellWalk::spanInCell() const {
    return {std::max(greatest(entryTimes(cell_)), start_), std::min(least(exitTimes(cell_ + 1)), end_)};
}

void CellWalk::restartAt(double t) {
    t_ = start_ = t;
    cell_ = glm::clamp(glm::floor(ray_.at(t)), glm::dvec3(cell_), glm::dvec3(glm::max(lastCell_, cell_)));
}

Segment CellWalk::segment() const {
    const glm::dvec3 corner(cell_);
    const auto pointAt = [&](double t, glm::dvec3 faceTimes, double face) {
        const glm::dvec3 inside = glm::clamp(ray_.origin - corner + t * ray_.direction, 0.0, 1.0);
        const glm::dvec3 point = glm::mix(inside, glm::dvec3(face), glm::equal(faceTimes, glm::dvec3(t)));
        return glm::mix(point, 1.0 - point, glm::bvec3(flip_));
    };
    const glm::dvec3 entries = entryTimes(corner);
    const glm::dvec3 exits = exitTimes(corner + 1.0);
    return {pointAt(std::max(greatest(entries), start_), entries, 0), pointAt(std::min(least(exits), end_), exits, 1)};
}

glm::dvec3 CellWalk::entryDirection() const {
    const glm::dvec3 entries = entryTimes(cell_);
    return axisWhere(entries, greatest(entries)) * mirrorSigns();
}

Interval CellWalk::heightsInBox(int shift) const {
    const double exit = std::min(least(exitTimes(lastCellOfBox(shift) + 1)), end_);
    Interval heights;
    for (const double t : {t_, exit}) {
        heights.include(mirrorSigns().z * ray_.at(t).z);
    }
    return heights;
}

void CellWalk::leaveBox(int shift) {
    const glm::ivec3 last = glm::min(lastCellOfBox(shift), lastCell_);
    const glm::dvec3 exits = exitTimes(last + 1);
    t_ = least(exits);
    // Rounding may neither take the walk back nor out through a face that the ray has not reached.
    const glm::ivec3 reached = glm::clamp(glm::floor(ray_.at(t_)), glm::dvec3(cell_), glm::dvec3(last));
    cell_ = glm::mix(reached, last + 1, glm::equal(exits, glm::dvec3(t_)));
}

}  // namespace isocast
