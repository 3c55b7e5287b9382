#include <utility>

#include "core/parallel.h"
#include "math/srgb.h"
#include "raycast/caster.h"
#include "raycast/lighting.h"

namespace isocast {
namespace {

class CpuCaster final : public Caster {
public:
    explicit CpuCaster(std::shared_ptr<const PreparedField> prepared) : prepared_(std::move(prepared)) {}

    HitMap trace(const RayBatch& batch, const Progress& progress) override {
        HitMap hits(batch.viewport.size);
        parallelForEachPixel(hits.size(), [&](glm::ivec2 pixel) {
            progress.throwIfCancelled();
            hits[pixel] = tracerAt(batch, pixel).next();
        });
        return hits;
    }

    Image draw(const RayBatch& batch, const Shading& shading, const Progress& progress) override {
        Image image(batch.viewport.size, shading.background);
        parallelForEachPixel(image.size(), [&](glm::ivec2 pixel) {
            progress.throwIfCancelled();
            const glm::dvec2 visible = shading.visibility != nullptr ? (*shading.visibility)[pixel] : glm::vec2(1);
            RayTracer tracer = tracerAt(batch, pixel);
            glm::dvec4 covered(0);
            while (const std::optional<Hit> hit = covered.a > opaqueEnough ? std::nullopt : tracer.next()) {
                blendHit(covered, *hit, Facing(*hit, batch.viewport, pixel), batch.solids, shading, visible);
            }
            if (covered.a > 0) {
                image[pixel] = unpremultiply(covered + (1 - covered.a) * glm::dvec4(premultiply(shading.background)),
                                             shading.background);
            }
        });
        return image;
    }

    Raster<std::uint8_t> traceShadowRays(const Solids& solids, const ShadowRayMap& shadowRays,
                                         const Progress& progress) override {
        Raster<std::uint8_t> blocked(shadowRays.size());
        parallelForEachPixel(shadowRays.size(), [&](glm::ivec2 pixel) {
            progress.throwIfCancelled();
            if (const std::optional<Ray>& ray = shadowRays[pixel]) {
                const auto hit = RayTracer(*prepared_, *ray, solids, Skipping::On, Method::Exact, 1).next();
                blocked[pixel] = hit && !hit->isCap ? 1 : 0;
            }
        });
        return blocked;
    }

    [[nodiscard]] const PreparedField& prepared() const override { return *prepared_; }
    [[nodiscard]] std::string deviceName() const override { return "CPU tracer"; }
    [[nodiscard]] std::size_t gpuBytes() const override { return 0; }

private:
    [[nodiscard]] RayTracer tracerAt(const RayBatch& batch, glm::ivec2 pixel) const {
        return {*prepared_, batch.viewport.rayThrough(glm::dvec2(pixel) + 0.5), batch.solids, batch.skipping,
                batch.method};
    }

    std::shared_ptr<const PreparedField> prepared_;
};

}  // namespace

std::unique_ptr<Caster> makeCpuCaster(std::shared_ptr<const PreparedField> prepared) {
    return std::make_unique<CpuCaster>(std::move(prepared));
}

}  // namespace isocast
