#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "raycast/caster.h"
#include "raycast/gpu.h"

namespace isocast {

namespace gl {
class Device;
}

/// What the user has asked to draw on.
struct DeviceChoice {
    bool isCpu = false;
    std::string gpu;                           ///< As `findGpu` takes it. Empty for the best.
    std::optional<std::size_t> bytesPerField;  ///< Replaces the shared budget of memory.
    bool isInteractive = false;  ///< Whether pictures are to go on while shaders compile, at some cost in all.
    bool drawsOneView = false;
};

/// What the pictures of one window or command are drawn on. Copies stand for the same device, and all its casters share
/// its programs, its pages and its budget of memory.
class RenderDevice {
public:
    /// The CPU tracer.
    RenderDevice() = default;
    /// Where no GPU of the list works, the CPU tracer draws and its casters say why.
    /// Throws Error if the choice names a GPU that is not listed.
    explicit RenderDevice(const GpuList& list, const DeviceChoice& choice = {});

    /// Whether the CPU tracer was asked for.
    [[nodiscard]] bool isCpu() const { return !device_ && whyNoGpu_.empty(); }
    /// Empty unless one was asked for, and none could be opened.
    [[nodiscard]] const std::string& whyNoGpu() const { return whyNoGpu_; }
    /// Null if the CPU tracer draws everything.
    [[nodiscard]] const Gpu* gpu() const;
    [[nodiscard]] std::string name() const;
    /// Whether the driver takes about a minute over each of the kernel's shaders, the first time that it sees them.
    [[nodiscard]] bool isSlowToCompile(const Kernel& kernel) const;

    /// What OpenGL cannot do, or cannot do exactly, the caster hands to the CPU tracer, and its warning says why.
    [[nodiscard]] std::unique_ptr<Caster> makeCaster(const std::shared_ptr<const PreparedField>& prepared) const;

    bool operator==(const RenderDevice&) const = default;

private:
    std::shared_ptr<gl::Device> device_;
    std::string whyNoGpu_;
};

}  // namespace isocast
