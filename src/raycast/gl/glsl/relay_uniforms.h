#pragma once

#include "raycast/gl/driver/program.h"

namespace isocast::gl {

/// Moves the fragment shader's scalars, vectors and matrices to the vertex shader, which hands them on as flat inputs.
/// Their names as uniforms stay. The vertex shader has to end with its `main`.
[[nodiscard]] ShaderSources relayUniforms(const ShaderSources& sources);

}  // namespace isocast::gl
