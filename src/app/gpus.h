#pragma once

#include "raycast/gpu.h"

namespace isocast::app {

/// Those of EGL or, where it has none, the one that Qt offers on the display. Without a Qt application it then starts
/// one, which lasts as long as that GPU's copies do. It is for the main thread alone.
[[nodiscard]] GpuList findGpus();

}  // namespace isocast::app
