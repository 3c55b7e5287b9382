#include "app/document/carry_over.h"

#include <glm/common.hpp>
#include <glm/vector_relational.hpp>

namespace isocast::app {
namespace {

/// What is counted in voxels stays where it is in the world, as far as the new grid reaches.
void carryVoxelPositions(const Scene& old, const Volume& from, const Volume& to, Scene& fresh) {
    const bool isSameGrid =
        from.placement().origin() == to.placement().origin() && from.placement().steps() == to.placement().steps();
    const auto moved = [&](glm::dvec3 voxel) {
        return glm::clamp(isSameGrid ? voxel : to.placement().toVoxels(from.placement().toWorld(voxel)), glm::dvec3(0),
                          glm::dvec3(to.size() - 1));
    };
    fresh.slices.position = moved(old.slices.position);
    if (old.region.crop) {
        const Box crop{moved(old.region.crop->low), moved(old.region.crop->high)};
        fresh.region.crop = glm::all(glm::lessThan(crop.low, crop.high)) ? std::optional(crop) : std::nullopt;
    }
}

}  // namespace

bool carryOver(const Scene& old, const Opening& before, const Opening& after, Scene& fresh) {
    if (before.input.series != after.input.series || before.input.isHeightMap != after.input.isHeightMap ||
        before.input.points.columns != after.input.points.columns) {
        return false;
    }
    fresh.view = old.view;
    fresh.region.clip = old.region.clip;
    carryVoxelPositions(old, *before.dataset.volume, *after.dataset.volume, fresh);
    if (before.input.region == after.input.region) {
        fresh.camera = old.camera;
        fresh.slices.pan = old.slices.pan;
        fresh.slices.zoom = old.slices.zoom;
    }
    if (before.input.heightScale == after.input.heightScale) {
        fresh.ruler = old.ruler;
    }
    // Time points share a scale of values. Components need not.
    if (before.input.component == after.input.component) {
        fresh.surfaces = old.surfaces;
        fresh.isSolidBelow = old.isSolidBelow;
        fresh.look.window = old.look.window;
        fresh.look.scaleTop = old.look.scaleTop;
    }
    return before.input.component == after.input.component && before.input.region == after.input.region &&
           before.input.heightScale == after.input.heightScale &&
           before.dataset.volume->size() == after.dataset.volume->size();
}

}  // namespace isocast::app
