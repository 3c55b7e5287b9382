#pragma once

#include <gtest/gtest.h>

#include "raycast/caster.h"

namespace isocast::test {

/// Holds a device's hits to the CPU tracer's. Each lies on its ray, within 0.003 voxel of the surface, has the field's
/// normal, and is the first; a ray that comes within 0.001 voxel of just touching may hit there or not.
/// At least `leastHits` pixels must hit.
[[nodiscard]] testing::AssertionResult agreesWithTracer(const HitMap& hits, const PreparedField& prepared,
                                                        const RayBatch& batch, int leastHits);

}  // namespace isocast::test
