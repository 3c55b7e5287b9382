#pragma once

#include "core/dataset.h"

namespace isocast::test {

inline constexpr double skinRadius = 44;
inline constexpr double skullRadius = 34;

/// A head of spheres in millimetres: air, soft tissue, a shell of bone, and soft tissue again. The field is linear in
/// the radius around -500 HU at `skinRadius`, and around 300 HU at `skullRadius`.
[[nodiscard]] Dataset phantom(ValueScale fromHounsfield = {});

}  // namespace isocast::test
