#pragma once

#include <memory>

#include "raycast/caster.h"
#include "raycast/gl/device.h"

namespace isocast::gl {

/// Shaders and coefficients are made as batches need them. It and its work throw Unavailable, or Imprecise.
[[nodiscard]] std::unique_ptr<Caster> makeCaster(std::shared_ptr<Device> device,
                                                 std::shared_ptr<const PreparedField> prepared);

}  // namespace isocast::gl
