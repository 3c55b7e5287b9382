#pragma once

#include <string>
#include <vector>

#include "core/placement.h"
#include "io/block/sample_block.h"
#include "io/common/text_header.h"

namespace isocast::nrrd {

struct Geometry {
    std::vector<BlockAxis> axes;
    Placement placement;  ///< In LPS millimetres if anatomical, else as the file has it.
    glm::dvec3 worldPerFileUnit{1};
    std::string lengthUnit;
    bool anatomical = false;
    std::vector<std::string> warnings;
};

/// What each axis means, and where the grid lies. Throws Error unless three axes are in space.
[[nodiscard]] Geometry readGeometry(const HeaderFields& fields);

}  // namespace isocast::nrrd
