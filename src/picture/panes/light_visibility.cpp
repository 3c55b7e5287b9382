#include "picture/panes/light_visibility.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <glm/geometric.hpp>

#include "core/parallel.h"
#include "raycast/lighting.h"

namespace isocast {
namespace {

/// Over the whole sphere. All pixels share them, which leaves no grain and keeps neighbouring rays together.
constexpr int skyDirections = 64;
constexpr double occlusionReach = 0.12;  ///< Of the volume's diagonal.
/// A ray starts this far off its surface: well past the error of a hit, so that it cannot meet its own start.
constexpr double liftInVoxels = 0.05;

/// A Fibonacci lattice.
glm::dvec3 skyDirection(int index, int count) {
    const double z = 1 - (2 * index + 1.0) / count;
    const double turn = 2 * std::numbers::pi * std::numbers::phi * index;
    return {std::sqrt(1 - z * z) * glm::dvec2(std::cos(turn), std::sin(turn)), z};
}

/// For each hit, a ray along the normal on the viewer's side.
ShadowRayMap liftOff(const HitMap& hits, const Viewport& viewport, const Placement& placement) {
    ShadowRayMap starts(hits.size());
    parallelForEachPixel(hits.size(), [&](glm::ivec2 pixel) {
        if (const std::optional<Hit>& hit = hits[pixel]) {
            const glm::dvec3 normal = Facing(*hit, viewport, pixel).facesEye ? hit->normal : -hit->normal;
            const glm::dvec3 lift = liftInVoxels * glm::normalize(placement.gradientToVoxels(normal));
            starts[pixel] = Ray{hit->position + placement.steps() * lift, normal};
        }
    });
    return starts;
}

}  // namespace

VisibilityMap measureLightVisibility(Caster& caster, const RayBatch& batch, const Look& look, int ray, int raysPerPixel,
                                     const Progress& progress) {
    const Volume& volume = caster.prepared().field->volume();
    const double diagonal = glm::length(volume.placement().spacing() * glm::dvec3(volume.size()));
    const glm::ivec2 size = batch.viewport.size;
    const ShadowRayMap starts = liftOff(caster.trace(batch, progress), batch.viewport, volume.placement());
    ShadowRayMap shadowRays(size);
    /// Calls `onBlocked(pixel, cosine)` for each hit that faces this way and is blocked from it.
    const auto probe = [&](glm::dvec3 direction, double reach, const auto& onBlocked) {
        parallelForEachPixel(size, [&](glm::ivec2 pixel) {
            const std::optional<Ray>& start = starts[pixel];
            const bool faces = start && glm::dot(start->direction, direction) > 0;
            shadowRays[pixel] = faces ? std::optional(Ray{start->origin, reach * direction}) : std::nullopt;
        });
        const Raster<std::uint8_t> blocked = caster.traceShadowRays(batch.solids, shadowRays, progress);
        parallelForEachPixel(size, [&](glm::ivec2 pixel) {
            if (blocked[pixel] != 0) {
                onBlocked(pixel, glm::dot(starts[pixel]->direction, direction));
            }
        });
    };

    VisibilityMap visibility(size, glm::vec2(1));
    if (look.hasOcclusion) {
        const int perBatch = std::max((skyDirections + raysPerPixel - 1) / raysPerPixel, 8);
        for (int i = 0; i < perBatch; ++i) {
            // The cosine's mean over the sphere, where it is positive, is a quarter.
            probe(skyDirection(i * raysPerPixel + ray, perBatch * raysPerPixel), occlusionReach * diagonal,
                  [&](glm::ivec2 pixel, double cosine) {
                      visibility[pixel].y -= static_cast<float>(4 * cosine / perBatch);
                  });
        }
        // The key light dims with the sky, as a broad lamp's would.
        for (glm::vec2& visible : visibility.pixels()) {
            visible.y = std::max(visible.y, 0.0F);
            visible.x = 0.25F + 0.75F * visible.y;
        }
    }
    if (look.hasShadows) {
        probe(batch.viewport.axes * keyLight(), 2 * diagonal,
              [&](glm::ivec2 pixel, double) { visibility[pixel].x *= 0.15F; });
    }
    return visibility;
}

}  // namespace isocast
