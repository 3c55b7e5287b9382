#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "raycast/gl/driver/context.h"

namespace isocast {

/// Something that draws with OpenGL 4.1.
struct Gpu {
    /// From the slowest to the fastest.
    enum class Kind { Software, Integrated, Discrete };

    std::string name;
    std::string driver;  ///< Its OpenGL version and its own, as it words them.
    Kind kind = Kind::Software;
    std::size_t freeBytes = 0;  ///< Of its own memory when it was found, or 0 if the driver does not say.
    gl::ContextMaker makeContext;
};

/// "software", "integrated" or "discrete".
[[nodiscard]] std::string_view nameOf(Gpu::Kind kind);

/// The GPUs of a machine, the best first.
struct GpuList {
    std::vector<Gpu> gpus;
    std::string whyEmpty;
};

/// Those that EGL offers without a display.
[[nodiscard]] GpuList findEglGpus();

/// Asks the driver behind a context what it is. Throws gl::Unavailable.
[[nodiscard]] Gpu describeGpu(gl::ContextMaker makeContext);

/// A guess from what any driver tells, for those that do not say.
[[nodiscard]] Gpu::Kind kindOfGpu(std::string_view name, std::size_t ownBytes);

/// Puts the best first, and keeps the order of those of one kind.
void rankGpus(std::vector<Gpu>& gpus);

/// By its place in the list from 0, or else by its name or a part of that in any case. Null if there is none.
[[nodiscard]] const Gpu* findGpu(std::span<const Gpu> gpus, std::string_view numberOrName);

}  // namespace isocast
