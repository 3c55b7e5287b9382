#pragma once

#include "core/dataset.h"
#include "core/progress.h"

namespace isocast {

/// 1 if that gives a picture a relief that can be seen, and else a round number that does.
[[nodiscard]] double defaultHeightScale(const Volume& picture);

/// An image h as the field z - scale h(x, y). That is linear in z, so two slices hold it: one below the terrain and
/// one above. Throws Error with the bare cause, or Cancelled.
[[nodiscard]] Dataset makeHeightMap(const Dataset& image, double scale, bool storesDerivatives, Progress& progress);

}  // namespace isocast
