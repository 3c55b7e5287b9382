#pragma once

#include "core/dataset.h"

namespace isocast {

/// `samples.size` samples that stand `stride` apart from `samples.first` on, where they were in the world, with their
/// stored derivatives. They must lie within the volume.
[[nodiscard]] Dataset takeSamples(const Dataset& dataset, const GridBox& samples, glm::ivec3 stride = glm::ivec3(1));

/// The part of a region that lies within the volume. A picture keeps both its slices.
/// Throws Error with the bare cause unless that leaves two samples along each axis.
[[nodiscard]] Dataset crop(const Dataset& dataset, GridBox region);

}  // namespace isocast
