#include "picture/panes/surfaces.h"

#include <algorithm>
#include <numbers>

#include <glm/common.hpp>

#include "core/parallel.h"
#include "math/srgb.h"
#include "picture/drawing/canvas.h"
#include "picture/panes/light_visibility.h"
#include "raycast/lighting.h"
#include "scene/visible_solids.h"

namespace isocast {
namespace {

/// A rectangle of a pane's pixels.
struct Part {
    glm::ivec2 paneSize;
    glm::ivec2 corner;
    glm::ivec2 size;
};

Image drawRays(Caster& caster, const Scene& scene, const Part& part, int ray, int raysPerPixel,
               const Progress& progress) {
    const Look& look = scene.look;
    RayBatch batch = rayBatchOf(scene, part.paneSize, ray, raysPerPixel);
    batch.viewport = batch.viewport.part(part.corner, part.size);
    if (look.colouring->hasStripes) {
        return shade(caster.trace(batch, progress), batch.viewport, look.background, reflectedStripes);
    }
    Shading shading = shadingOf(scene, caster.prepared().field->volume());
    RayBatch opaque = batch;
    opaque.solids.isovalues.clear();
    for (std::size_t surface = 0; surface < shading.materials.size(); ++surface) {
        if (shading.materials[surface].opacity == 1) {
            opaque.solids.isovalues.push_back(batch.solids.isovalues[surface]);
        }
    }
    VisibilityMap visibility;
    if ((look.hasShadows || look.hasOcclusion) && !opaque.solids.isovalues.empty()) {
        visibility = measureLightVisibility(caster, opaque, look, ray, raysPerPixel, progress);
        shading.visibility = &visibility;
    }
    return caster.draw(batch, shading, progress);
}

Image drawPart(Caster& caster, const Scene& scene, const Part& part, int raysPerPixel, const Progress& progress) {
    const glm::ivec2 size = part.size;
    const Colour background = scene.look.background;
    if (raysPerPixel == 1) {
        return drawRays(caster, scene, part, 0, 1, progress);
    }
    Raster<glm::vec4> sums(size, glm::vec4(0));
    for (int ray = 0; ray < raysPerPixel; ++ray) {
        const Image image = drawRays(caster, scene, part, ray, raysPerPixel, progress);
        parallelForEachPixel(size, [&](glm::ivec2 pixel) { sums[pixel] += premultiply(image[pixel]); });
    }
    Image mean(size);
    parallelForEachPixel(size, [&](glm::ivec2 pixel) {
        mean[pixel] = unpremultiply(sums[pixel] / static_cast<float>(raysPerPixel), background);
    });
    return mean;
}

}  // namespace

Shading shadingOf(const Scene& scene, const Volume& volume) {
    const VisibleSolids visible(scene);
    Shading shading{.background = scene.look.background};
    for (const Surface& surface : visible.surfaces) {
        shading.materials.push_back({decodeSrgb(surface.colour), surface.opacity});
    }
    if (visible.capsShowField) {
        shading.capWindow = greyWindow(scene, volume);
    }
    return shading;
}

RayBatch rayBatchOf(const Scene& scene, glm::ivec2 size, int ray, int raysPerPixel) {
    // A lattice over the pixel, with no two rays in one row or column.
    const double fromMiddle = ray - (raysPerPixel - 1) / 2.0;
    const glm::dvec2 shift(fromMiddle / raysPerPixel, glm::fract(0.5 + fromMiddle * std::numbers::phi) - 0.5);
    const VisibleSolids visible(scene);
    return {Viewport(scene.camera, size, shift), visible.solids, Skipping::On, visible.method};
}

Image drawPane(Caster& caster, const Scene& scene, glm::ivec2 size, int raysPerPixel, const Progress& progress) {
    // Sums, hits and shadowRays take up to 200 bytes a pixel, so a large picture has them for a part at a time.
    constexpr int partSide = 2048;
    if (size.x <= partSide && size.y <= partSide) {
        return drawPart(caster, scene, {size, {0, 0}, size}, raysPerPixel, progress);
    }
    Image image(size);
    forEachPoint({(size + partSide - 1) / partSide, 1}, [&](glm::ivec2 place) {
        const glm::ivec2 corner = place * partSide;
        paste(image, corner,
              drawPart(caster, scene, {size, corner, glm::min(size - corner, partSide)}, raysPerPixel, progress));
    });
    return image;
}

}  // namespace isocast
