#pragma once

#include <memory>
#include <string>

#include "raycast/caster.h"
#include "raycast/gl/device.h"

namespace isocast {

/// A caster that draws on a device. What that cannot do, or cannot do exactly, it hands to the CPU tracer, and its
/// warning says why. If there is no device, `whyNoDevice` does.
[[nodiscard]] std::unique_ptr<Caster> makeFallbackCaster(const std::shared_ptr<gl::Device>& device,
                                                         std::string whyNoDevice,
                                                         const std::shared_ptr<const PreparedField>& prepared);

}  // namespace isocast
