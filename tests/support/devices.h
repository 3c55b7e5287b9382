#pragma once

#include <memory>

#include "raycast/gl/device.h"
#include "raycast/render_device.h"

namespace isocast::test {

/// The best GPU. Throws gl::Unavailable if there is none.
[[nodiscard]] Gpu bestGpu();

/// As the program opens it.
[[nodiscard]] inline RenderDevice bestDevice() {
    return RenderDevice(findEglGpus());
}

/// On a device of its own. It never hands over to the CPU, so a test cannot pass without the shaders.
[[nodiscard]] std::unique_ptr<Caster> makeGlCaster(std::shared_ptr<const PreparedField> prepared,
                                                   const gl::DeviceOptions& options = {});

}  // namespace isocast::test
