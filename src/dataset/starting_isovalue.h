#pragma once

#include "core/dataset.h"

namespace isocast {

/// An isovalue that shows the object: the dataset's own if it has one, else the level that best parts it from its
/// background.
[[nodiscard]] double startingIsovalue(const Dataset& dataset);

}  // namespace isocast
