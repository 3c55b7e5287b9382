#pragma once

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"
#include "io/synthetic/recipe.h"

namespace isocast {

/// Samples the field whose recipe is the input's source, N times along each side, ends included.
///
/// The truth has no noise. That of a binary or anti-aliased solid rises from 0 to 1 over one sample spacing across
/// its surface, and keeps that gradient where it is level, so that it gives the solid's normal everywhere.
/// Throws Error with the cause, or Cancelled.
[[nodiscard]] Contents synthesise(const Input& input, Progress& progress);

}  // namespace isocast
