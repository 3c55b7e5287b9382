#pragma once

#include <filesystem>
#include <optional>

#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

// Raw samples with the .dat sidecar of QVis, Voreen or Inviwo. The input is either of the two files.
// Format gives the contract of these functions.

namespace isocast {

[[nodiscard]] bool isDat(const std::filesystem::path& source);
[[nodiscard]] FrameReader openDat(const Input& input, Progress& progress);

/// The sidecar of the same name, if there is one and it describes `samples`.
[[nodiscard]] std::optional<std::filesystem::path> sidecarOf(const std::filesystem::path& samples);

}  // namespace isocast
