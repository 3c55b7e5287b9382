#include "support/phantom.h"

#include <algorithm>

#include <glm/geometric.hpp>

#include "support/volumes.h"

namespace isocast::test {

Dataset phantom(ValueScale fromHounsfield) {
    const Placement placement = Placement::axisAligned(glm::dvec3(-54), glm::dvec3(2));
    const auto field = [&](glm::dvec3 voxel) {
        const double radius = glm::length(placement.toWorld(voxel));
        const double flesh = std::clamp(-500 + 150 * (skinRadius - radius), -1000.0, 40.0);
        const double bone = 300 + 100 * (7 - std::abs(radius - (skullRadius - 7)));
        return fromHounsfield(bone > 40 ? bone : flesh);
    };
    Dataset head = sampleField(glm::ivec3(55), field, placement);
    head.units.isAnatomical = true;
    return head;
}

}  // namespace isocast::test
