#pragma once

#include <set>
#include <string>

#include "core/progress.h"
#include "core/volume.h"
#include "io/dicom/slice_stack.h"

namespace isocast::dicom {

/// Decodes the files of a stack on all cores. Samples keep their type if the slices are even and all have the same
/// type and rescale, and else become floating point. Adds to `warnings`. Throws Error or Cancelled.
[[nodiscard]] Volume readPixels(const SliceStack& stack, std::set<std::string>& warnings, Progress& progress);

}  // namespace isocast::dicom
