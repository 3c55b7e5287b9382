#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/input.h"
#include "scene/scene.h"

namespace isocast {

/// How a scene becomes pixels.
struct PictureFormat {
    glm::ivec2 paneSize{800, 600};
    int samples = 4;
    bool isOnCpu = false;  ///< The two devices round differently.

    bool operator==(const PictureFormat&) const = default;
};

inline constexpr int longestPictureSide = 100'000;
inline constexpr int mostSamplesPerPixel = 65'536;
inline constexpr int mostTurntableFrames = 100'000;

/// All that it takes to draw a picture again.
struct SavedScene {
    Input input;
    Scene scene;
    PictureFormat format;
    std::vector<std::string> warnings;  ///< Of reading it.
    std::filesystem::path file;         ///< That it was read from.

    bool operator==(const SavedScene&) const = default;
};

/// A request that changes nothing of the scene. Its members that have no way to say so start as the scene's.
[[nodiscard]] SceneRequest requestToKeep(const Scene& scene);
/// The scene, with what a request that began as `requestToKeep` has fixed since. Throws Error if no view is left.
[[nodiscard]] Scene amended(Scene scene, const SceneRequest& request);

/// Throws Error if the scene asks for what the dataset cannot give.
[[nodiscard]] Scene fittedTo(const Dataset& dataset, Scene scene);

}  // namespace isocast
