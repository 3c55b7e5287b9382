#pragma once

// Scenes in files of their own and in pictures. A file holds the path of the input from its own folder.

#include <filesystem>
#include <optional>

#include "core/image.h"
#include "core/progress.h"
#include "scene/scene.h"

namespace isocast {

/// The scene of a JSON file or a screenshot, or nothing if the input is anything else. Throws LoadError.
[[nodiscard]] std::optional<SavedScene> readSceneOf(const Input& input);
/// Whether nothing is where the input says.
[[nodiscard]] bool isMissing(const Input& input);

/// Throws WriteError.
void writeScene(const std::filesystem::path& file, const SavedScene& saved);
/// A PNG that carries the scene, if one is given. Throws WriteError, or Cancelled.
void writeScreenshot(const std::filesystem::path& file, const Image& image, const std::optional<SavedScene>& saved,
                     Progress& progress);
}  // namespace isocast
