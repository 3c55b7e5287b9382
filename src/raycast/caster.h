#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/image.h"
#include "core/progress.h"
#include "math/viewport.h"
#include "raycast/memory_budget.h"
#include "trace/tracer.h"

namespace isocast {

/// The hit of the ray through each pixel's centre.
using HitMap = Raster<std::optional<Hit>>;

/// A shadow ray or none for each pixel. Each runs from its origin to origin + direction.
using ShadowRayMap = Raster<std::optional<Ray>>;
/// How much of the key light (x) and of the sky (y) reach each pixel's opaque surface.
using VisibilityMap = Raster<glm::vec2>;

/// One ray a pixel against some solids.
struct RayBatch {
    Viewport viewport;
    Solids solids;
    Skipping skipping = Skipping::On;
    Method method = Method::Exact;  ///< Sphere tracing stops short of the surface, so its materials must be opaque.
};

struct Material {
    glm::dvec3 albedo{1};  ///< In linear light.
    double opacity = 1;
};

/// How the hits of a batch become colours.
struct Shading {
    std::vector<Material> materials;  ///< One for each isovalue.
    Colour background{0};
    std::optional<Interval> capWindow;  ///< If set, caps show the field, from black to white over these values.
    const VisibilityMap* visibility = nullptr;
};

/// Casts rays against one field, on some device. Any thread may use it, one at a time.
/// Its work throws Cancelled once its Progress is, and Error if the device gives up.
class Caster {
public:
    Caster() = default;
    Caster(const Caster&) = delete;
    Caster& operator=(const Caster&) = delete;
    virtual ~Caster() = default;

    [[nodiscard]] virtual HitMap trace(const RayBatch& batch, const Progress& progress) = 0;
    /// The lit surfaces, blended in their order over the background.
    [[nodiscard]] virtual Image draw(const RayBatch& batch, const Shading& shading, const Progress& progress) = 0;
    /// 1 where a shadow ray meets an isosurface.
    [[nodiscard]] virtual Raster<std::uint8_t> traceShadowRays(const Solids& solids, const ShadowRayMap& shadowRays,
                                                               const Progress& progress) = 0;
    /// Compiles now what `draw` would compile for batches of this kind.
    virtual void compile(const RayBatch& /*batch*/, const Shading& /*shading*/) {}

    [[nodiscard]] virtual const PreparedField& prepared() const = 0;
    [[nodiscard]] virtual std::string deviceName() const = 0;
    /// Why the last batch was drawn more slowly than the user would expect, if it was.
    [[nodiscard]] virtual std::string warning() const { return {}; }
    /// What the field takes of a graphics device's memory.
    [[nodiscard]] virtual std::size_t gpuBytes() const = 0;
};

/// Traces in double precision, on all cores.
[[nodiscard]] std::unique_ptr<Caster> makeCpuCaster(std::shared_ptr<const PreparedField> prepared);

/// How much an OpenGL caster may take on at once. The hits are the same whatever they are.
struct GlLimits {
    int tileSide = 512;
    int roundsPerPass = 1000;  ///< Cells that a ray tests before it waits for the next pass.
    /// Shared with the other casters of the device. Without one, this caster has a budget to itself.
    std::shared_ptr<MemoryBudget> budget;
    std::size_t mostTexels = SIZE_MAX;  ///< In a texture of coefficients.
};

/// Shaders and coefficients are made as batches need them. Throws gl::Unavailable, or Cancelled.
[[nodiscard]] std::unique_ptr<Caster> makeGlCaster(std::shared_ptr<const PreparedField> prepared, Progress& progress,
                                                   const GlLimits& limits = {});

}  // namespace isocast
