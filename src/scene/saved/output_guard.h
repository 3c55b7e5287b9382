#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <span>

namespace isocast {

enum class OutputKind { Picture, Scene, Other };

/// Checks outputs before the work on them starts, so that none replaces a file that was read, under whatever name.
class OutputGuard {
public:
    /// `sceneFile` is the scene or screenshot that was opened, or empty.
    OutputGuard(std::span<const std::filesystem::path> dataFiles, std::filesystem::path sceneFile);

    /// Throws WriteError if the file is one that was read, or cannot be written. A scene may be saved onto the scene
    /// that was opened, and a picture onto the screenshot.
    void check(const std::filesystem::path& output, OutputKind kind) const;

private:
    /// By their sizes, so that thousands of frames need not each be compared with thousands of slices.
    std::multimap<std::uintmax_t, std::filesystem::path> dataFiles_;
    std::filesystem::path sceneFile_;
};

}  // namespace isocast
