#include "geometry/isosurface/solid_field.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace isocast {
namespace {

/// In voxels. Far more than a crossing's error.
constexpr double onCut = 1e-8;

std::vector<HalfSpace> cutsInVoxels(const Region& region, const Field& field) {
    const RegionInCells inCells(region, field);
    const glm::dvec3 lastSample(field.volume().size() - 1);
    std::vector<HalfSpace> cuts;
    if (region.clip) {
        const auto [normal, offset] = inCells.clip;
        cuts.push_back({normal, offset + glm::dot(normal, glm::dvec3(field.cellOffset()))});
    }
    for (int axis = 0; region.crop && axis < 3; ++axis) {
        const glm::dvec3 along = glm::dmat3(1)[axis];
        if (region.crop->low[axis] > 0) {
            cuts.push_back({-along, -region.crop->low[axis]});
        }
        if (region.crop->high[axis] < lastSample[axis]) {
            cuts.push_back({along, region.crop->high[axis]});
        }
    }
    return cuts;
}

}  // namespace

// A value equal to the isovalue counts as above it. Rounding must not break a plateau of such values into fragments.
// 2^-46 is 64 times the precision of a double.
SolidField::SolidField(const Field& field, double isovalue, bool isSolidBelow, const Region& region)
    : field_(field),
      rounding_(0x1p-46 * std::abs(isovalue)),
      level_(isovalue - rounding_),
      isSolidBelow_(isSolidBelow),
      cuts_(cutsInVoxels(region, field)) {}

glm::ivec3 SolidField::cellOf(glm::dvec3 point) const {
    return glm::clamp(glm::ivec3(point - field_.cellOffset()), glm::ivec3(0), field_.cellCount() - 1);
}

double SolidField::distancePastCuts(glm::dvec3 point) const {
    double distance = -std::numeric_limits<double>::infinity();
    for (const auto& [normal, offset] : cuts_) {
        distance = std::max(distance, glm::dot(normal, point) - offset);
    }
    return distance;
}

bool SolidField::isOnCut(glm::dvec3 point) const {
    return distancePastCuts(point) > -onCut;
}

// A lattice point on a cut is kept, however it rounds.
bool SolidField::isKept(glm::dvec3 point) const {
    return distancePastCuts(point) < onCut &&
           (!field_.hasMissingSamples() || !field_.touchesMissingSample(cellOf(point)));
}

bool SolidField::contains(glm::dvec3 point) const {
    return isKept(point) && (field_.at(point).value >= level_) != isSolidBelow_;
}

SolidField::Filling SolidField::fillingOf(glm::dvec3 low, glm::dvec3 high) const {
    const double pastCuts = distancePastCuts((low + high) / 2.0);
    const double radius = glm::distance(low, high) / 2 + onCut;
    if (pastCuts > radius) {
        return Filling::Empty;
    }
    const GridBox cells{cellOf(low), cellOf(high) - cellOf(low) + 1};
    const CellBounds bounds = field_.bound(cells);
    const double least = std::ranges::min(bounds.low.values());
    const double most = std::ranges::max(bounds.high.values());
    const double margin = rounding_ / 2 + 0x1p-30 * (most - least);
    const bool isAbove = least - margin >= level_;
    if (!isAbove && most + margin >= level_) {
        return Filling::Mixed;
    }
    if (isAbove == isSolidBelow_) {
        return Filling::Empty;
    }
    bool hasHoles = pastCuts > -radius;
    if (field_.hasMissingSamples()) {
        forEachPoint(cells.size,
                     [&](glm::ivec3 cell) { hasHoles = hasHoles || field_.touchesMissingSample(cells.first + cell); });
    }
    return hasHoles ? Filling::Mixed : Filling::Full;
}

// Newton's method within a bracket, which is halved whenever a step would leave it or the steps shrink too slowly.
double SolidField::crossing(glm::dvec3 from, glm::dvec3 to) const {
    constexpr double tolerance = 1e-10;
    const bool startsInside = contains(from);
    double low = 0;
    double high = 1;
    double t = 0.5;
    double lastStep = 2;
    while (std::abs(lastStep) > tolerance) {
        const glm::dvec3 point = from + t * (to - from);
        const bool isThere = isKept(point);
        const auto [value, gradient] = field_.at(point);
        const bool isInside = isThere && (value >= level_) != isSolidBelow_;
        (isInside == startsInside ? low : high) = t;
        const double newton = (level_ - value) / glm::dot(gradient, to - from);
        const bool isSafe =
            isThere && t + newton >= low && t + newton <= high && std::abs(newton) <= std::abs(lastStep) / 2;
        lastStep = isSafe ? newton : (low + high) / 2 - t;
        t += lastStep;
    }
    return t;
}

glm::dvec3 SolidField::normalAt(glm::dvec3 point) const {
    const glm::dvec3 gradient =
        field_.volume().placement().gradientToWorld(field_.at(point).gradient) * field_.normalisation().scale;
    const double length = glm::length(gradient);
    return length > 0 ? gradient / (isSolidBelow_ ? length : -length) : glm::dvec3(0);
}

}  // namespace isocast
