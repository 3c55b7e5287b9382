#pragma once

#include <vector>

#include "io/dicom/frames.h"

namespace isocast::dicom {

/// Parts the acquisitions that cover one stretch of the body at different positions, in the order of their numbers.
/// There is one pass if the acquisitions continue each other, repeat the same positions, or interleave into one stack.
[[nodiscard]] std::vector<Positions> splitIntoPasses(const Positions& positions);

}  // namespace isocast::dicom
