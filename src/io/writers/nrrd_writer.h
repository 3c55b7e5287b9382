#pragma once

#include <filesystem>

#include "core/dataset.h"

namespace isocast {

/// Writes the dataset's volume as one raw NRRD file, which reads back with the same values in the same places and
/// the same unit of length. Samples keep their type, or become doubles if they have a rescale. Missing ones are NaN.
/// Throws WriteError.
void writeNrrd(const std::filesystem::path& file, const Dataset& dataset);

}  // namespace isocast
