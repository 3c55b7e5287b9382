#include "raycast/render_device.h"

#include <string>
#include <utility>

#include "raycast/gl/context.h"
#include "raycast/gl/precision.h"

namespace isocast {
namespace {

class FallbackCaster final : public Caster {
public:
    FallbackCaster(const std::shared_ptr<const PreparedField>& prepared, Progress& progress, const GlLimits& limits)
        : cpu_(makeCpuCaster(prepared)) {
        try {
            gl_ = makeGlCaster(prepared, progress, limits);
        } catch (const gl::Unavailable& reason) {
            reason_ = reason.what();
        }
    }

    HitMap trace(const RayBatch& batch, const Progress& progress) override {
        return onEither([&](Caster& caster) { return caster.trace(batch, progress); });
    }

    Image draw(const RayBatch& batch, const Shading& shading, const Progress& progress) override {
        return onEither([&](Caster& caster) { return caster.draw(batch, shading, progress); });
    }

    Raster<std::uint8_t> traceShadowRays(const Solids& solids, const ShadowRayMap& shadowRays,
                                         const Progress& progress) override {
        return onEither([&](Caster& caster) { return caster.traceShadowRays(solids, shadowRays, progress); });
    }

    void compile(const RayBatch& batch, const Shading& shading) override {
        onEither([&](Caster& caster) { caster.compile(batch, shading); });
    }

    [[nodiscard]] const PreparedField& prepared() const override { return cpu_->prepared(); }
    [[nodiscard]] std::string deviceName() const override { return (reason_.empty() ? gl_ : cpu_)->deviceName(); }
    [[nodiscard]] std::string warning() const override {
        return reason_.empty() ? "" : reason_ + " The CPU tracer draws instead.";
    }
    [[nodiscard]] std::size_t gpuBytes() const override { return gl_ ? gl_->gpuBytes() : 0; }

private:
    template <typename Work>
    std::invoke_result_t<Work, Caster&> onEither(const Work& work) {
        try {
            if (gl_) {
                reason_.clear();
                return work(*gl_);
            }
        } catch (const gl::Imprecise& reason) {
            reason_ = reason.what();  // The device is kept, because it may cope with other isovalues.
        } catch (const gl::Unavailable& reason) {
            reason_ = reason.what();
            gl_.reset();
        }
        return work(*cpu_);
    }

    std::unique_ptr<Caster> cpu_;
    std::unique_ptr<Caster> gl_;  ///< Null once OpenGL has failed.
    std::string reason_;          ///< Why the CPU drew the last batch.
};

}  // namespace

std::unique_ptr<Caster> RenderDevice::makeCaster(const std::shared_ptr<const PreparedField>& prepared,
                                                 Progress& progress) const {
    return std::make_unique<FallbackCaster>(prepared, progress, GlLimits{.budget = budget_});
}

}  // namespace isocast
