#pragma once

#include "core/progress.h"
#include "core/sample_array.h"
#include "io/dicom/slice_stack.h"

namespace isocast::dicom {

/// Fills the grid of a stack from its uneven slices, which `stored` holds, by monotone cubic Hermite interpolation
/// along the third axis. The result is floating point. Throws Error or Cancelled.
[[nodiscard]] SampleArray resampleEvenly(const SampleArray& stored, const SliceStack& stack, Progress& progress);

}  // namespace isocast::dicom
