#pragma once

#include <memory>

#include "raycast/caster.h"
#include "raycast/gl/pass_runner.h"

namespace isocast::gl {

/// Sums its samples, with their shadows and occlusion, on the device. Nothing is read back but the mean.
[[nodiscard]] std::unique_ptr<Film> makeFilm(std::shared_ptr<PassRunner> runner, PictureSpec spec);

/// All that such a film runs.
void compileFilm(PassRunner& runner, const PictureSpec& spec, const Progress& progress);

}  // namespace isocast::gl
