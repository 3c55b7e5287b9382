#pragma once

#include <string>

#include "core/volume.h"
#include "io/dicom/attributes.h"

namespace isocast::dicom {

/// How the stored values of one picture become measured ones, unless it has a Modality LUT.
struct ValueMapping {
    ValueScale scale;
    std::string unit;  ///< Empty if the picture does not say.
    /// RescaleSlope is zero, which leaves the values in doubt unless all stored ones are zero too.
    bool hasZeroSlope = false;
    bool omitsRealWorldMapping = false;  ///< There is one that `scale` does not follow.
};

/// By the rescale, or else by one linear Real World Value Mapping. Throws Error.
[[nodiscard]] ValueMapping readValueMapping(const Attributes& picture);

}  // namespace isocast::dicom
