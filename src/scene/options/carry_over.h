#pragma once

// What a scene keeps when other data is opened.

#include "core/dataset.h"
#include "scene/options/request.h"

namespace isocast {

/// What differs when the same source is read with other options.
[[nodiscard]] Aspects aspectsChanged(const Input& before, const Input& after);

/// What differs when another source is opened: everything, but for the subject of a synthetic field that is sampled
/// anew.
[[nodiscard]] Aspects aspectsOfOtherSource(const Input& before, const Input& after);

/// A request for the input, with each option of the old scene that depends on nothing that has changed. A pane that had
/// the default kernel of `oldData`, which may be null, gets that of the new data.
[[nodiscard]] SceneRequest carryOver(const Scene& old, const Dataset* oldData, const Input& input, Aspects changed);

/// What the old scene counts in voxels stays where it is in the world, as far as the new grid reaches.
void carryVoxelPositions(const Scene& old, const Volume& from, const Volume& to, Scene& fresh);

}  // namespace isocast
