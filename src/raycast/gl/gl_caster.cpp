#include <map>
#include <type_traits>
#include <utility>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "core/parallel.h"
#include "math/srgb.h"
#include "raycast/caster.h"
#include "raycast/gl/glsl/shader_sources.h"
#include "raycast/gl/ray_setup.h"
#include "raycast/gl/tile_tracer.h"

namespace isocast {
namespace gl {
namespace {

constexpr int inputUnit = TileTracer::firstFreeUnit;
constexpr int fieldUnit = inputUnit + 1;

template <typename Body>
void forEachPixelOf(const Tile& tile, const Body& body) {
    parallelForEachPixel(tile.rect.size(), [&](glm::ivec2 pixel) { body(tile.rect.first + pixel); });
}

/// The result that firstHit in shaders/tracer.glsl leaves in a ray's state.
struct BandChange {
    int fromBand;
    int toBand;
    bool isCap;
};

std::optional<BandChange> bandChangeOf(const RayState& state) {
    const glm::ivec3 result = state.result();
    return state.hasResult() ? std::optional(BandChange{result.x, result.y, result.z != 0}) : std::nullopt;
}

/// All that lives in the context.
struct Resources {
    Resources(const PreparedField& prepared, const GlLimits& limits)
        : field(prepared, limits), tracer(field, limits), visibility(Format::Float2, glm::ivec2(tracer.side())) {}

    DeviceField field;
    TileTracer tracer;
    Texture visibility;
    BufferTexture shadowRays{Format::Float4};
    std::map<Variant, Program> programs;
};

class GlCaster final : public Caster {
public:
    GlCaster(std::shared_ptr<const PreparedField> prepared, const GlLimits& limits) : prepared_(std::move(prepared)) {
        const Context::Current current(context_);
        gpu_.emplace(*prepared_, limits);
    }

    void compile(const RayBatch& batch, const Shading& shading) override {
        const Context::Current current(context_);
        // Drivers finish compiling at the first draw, so this draws one pixel of an empty region.
        RayBatch nothing = batch;
        nothing.solids.region.crop = Box{};
        Program& program = begin("picture.frag", nothing, needsBands(batch, shading), Progress());
        setShading(program, nothing, shading);
        const Tile tile{{0, 0}, {{0, 0}, {1, 1}}, {{glm::vec2(blockSide / 2.0F), glm::vec2(0)}}};
        setRays(program, RaySetup(field(), batch.viewport), batch.viewport, tile);
        Image pixel({1, 1});
        gpu_->tracer.drawColours(program, tile, {}, pixel, Progress());
    }

    HitMap trace(const RayBatch& batch, const Progress& progress) override {
        return withinMemory([&] { return traceTiles(batch, progress); });
    }
    Image draw(const RayBatch& batch, const Shading& shading, const Progress& progress) override {
        return withinMemory([&] { return drawTiles(batch, shading, progress); });
    }
    Raster<std::uint8_t> traceShadowRays(const Solids& solids, const ShadowRayMap& shadowRays,
                                         const Progress& progress) override {
        return withinMemory([&] { return shadowTiles(solids, shadowRays, progress); });
    }

    [[nodiscard]] const PreparedField& prepared() const override { return *prepared_; }
    [[nodiscard]] std::string deviceName() const override { return rendererName(); }
    [[nodiscard]] std::size_t gpuBytes() const override { return gpu_->field.bytes(); }

private:
    [[nodiscard]] const Field& field() const { return *prepared_->field; }

    [[nodiscard]] const Normalisation& normalisation() const { return gpu_->field.layout().normalisation(); }

    /// Works in the context, and starts again with a lower budget whenever the device runs out of memory.
    template <typename Work>
    std::invoke_result_t<Work> withinMemory(const Work& work) {
        const Context::Current current(context_);
        for (;;) {
            try {
                return work();
            } catch (const OutOfMemory&) {
                if (!gpu_->field.lowerBudget()) {
                    throw;
                }
            } catch (const std::bad_alloc&) {
                // A software driver, or an integrated one, keeps its pages in the same memory.
                if (!gpu_->field.lowerBudget()) {
                    throw;
                }
            }
        }
    }

    HitMap traceTiles(const RayBatch& batch, const Progress& progress) {
        Program& program = begin("hits.frag", batch, batch.solids.isovalues.size() > 1, progress);
        const Placement& placement = field().volume().placement();
        const double base = deviceBaseOf(batch.solids);
        HitMap hits(batch.viewport.size);
        forEachTile(program, batch, progress, [&](const Tile& tile) {
            const Raster<RayState>& states = gpu_->tracer.traceRays(program, tile, true, progress);
            const Raster<glm::vec4> points = gpu_->tracer.readOutput(TileTracer::First, tile);
            const Raster<glm::vec4> gradients = gpu_->tracer.readOutput(TileTracer::Second, tile);
            forEachPixelOf(tile, [&](glm::ivec2 pixel) {
                if (const std::optional<BandChange> change = bandChangeOf(states[pixel])) {
                    hits[tile.corner + pixel] = {placement.toWorld(glm::dvec3(points[pixel]) + field().cellOffset()),
                                                 glm::normalize(placement.gradientToWorld(gradients[pixel])),
                                                 change->fromBand,
                                                 change->toBand,
                                                 change->isCap,
                                                 normalisation().inverse(points[pixel].w + base)};
                }
            });
        });
        return hits;
    }

    Image drawTiles(const RayBatch& batch, const Shading& shading, const Progress& progress) {
        Program& program = begin("picture.frag", batch, needsBands(batch, shading), progress);
        setShading(program, batch, shading);
        Image image(batch.viewport.size, shading.background);
        forEachTile(program, batch, progress, [&](const Tile& tile) {
            if (shading.visibility != nullptr) {
                gpu_->visibility.upload(tile.rect.end, image.size().x, &(*shading.visibility)[tile.corner]);
            }
            gpu_->tracer.drawColours(program, tile, shading.background, image, progress);
        });
        return image;
    }

    Raster<std::uint8_t> shadowTiles(const Solids& solids, const ShadowRayMap& shadowRays, const Progress& progress) {
        const RayBatch batch{Viewport(Camera(), shadowRays.size()), solids};
        Program& program = begin("shadow_rays.frag", batch, solids.isovalues.size() > 1, progress);
        const int side = gpu_->tracer.side();
        std::vector<glm::vec4> texels(2 * pointCount({side, side, 1}));
        if (gpu_->shadowRays.bytes() < std::span(texels).size_bytes()) {
            gpu_->shadowRays.resize(std::span(texels).size_bytes());
        }
        gpu_->shadowRays.bind(inputUnit);
        program.set("shadowRays", inputUnit);
        program.set("shadowRaysPerRow", side);

        BlockSpans spans((shadowRays.size() + blockSide - 1) / blockSide);
        forEachPoint({shadowRays.size(), 1}, [&](glm::ivec2 pixel) {
            if (shadowRays[pixel]) {
                spans[pixel / blockSide] = {0, 1};
            }
        });
        const Placement& placement = field().volume().placement();
        Raster<std::uint8_t> blocked(shadowRays.size());
        for (const Tile& tile : tilesOf(spans, shadowRays.size(), side)) {
            forEachPixelOf(tile, [&](glm::ivec2 pixel) {
                glm::vec4* texel = &texels[2 * linearIndex({pixel, 0}, glm::ivec3(side))];
                const std::optional<Ray>& ray = shadowRays[tile.corner + pixel];
                const glm::dvec3 direction = ray ? placement.vectorToVoxels(ray->direction) : glm::dvec3(1);
                texel[0] = {ray ? placement.toVoxels(ray->origin) - field().cellOffset() : glm::dvec3(0), 0};
                texel[1] = {glm::normalize(direction), ray ? glm::length(direction) : 0};
            });
            gpu_->shadowRays.upload(0, std::as_bytes(std::span(texels)));
            const Raster<RayState>& states = gpu_->tracer.traceRays(program, tile, false, progress);
            forEachPixelOf(tile, [&](glm::ivec2 pixel) {
                const std::optional<BandChange> change = bandChangeOf(states[pixel]);
                blocked[tile.corner + pixel] = change && !change->isCap ? 1 : 0;
            });
        }
        return blocked;
    }

    static bool needsBands(const RayBatch& batch, const Shading& shading) {
        return batch.solids.isovalues.size() > 1 || shading.materials[0].opacity < 1 || shading.visibility != nullptr;
    }

    /// Readies the field and a program for a batch.
    Program& begin(std::string_view file, const RayBatch& batch, bool hasBands, const Progress& progress) {
        const Variant variant{file, hasBands, batch.method == Method::SphereTracing};
        if (!gpu_->programs.contains(variant)) {
            gpu_->programs.try_emplace(variant, assembleShader(variant, gpu_->field.layout()));
        }
        Program& program = gpu_->programs.at(variant);
        gpu_->field.prepareFor(batch.solids.interest(), batch.skipping, progress);
        gpu_->field.bind(program, fieldUnit, batch.solids.isovalues.front());
        setSolids(program, batch.solids);
        if (variant.tracesSpheres) {
            program.set("slopeBound", field().volume().placement().steps() *
                                          (prepared_->steepestSlope.get() * normalisation().scale));
        }
        return program;
    }

    /// What the shader's values count from.
    [[nodiscard]] double deviceBaseOf(const Solids& solids) const {
        return gpu_->field.toDevice(solids.isovalues.front());
    }

    void setSolids(Program& program, const Solids& solids) const {
        static_assert(maxSurfaces <= glm::dvec4::length(),
                      "The shader has a vec4 of isovalues and a mat4 of materials.");
        static_assert(2 * (maxSurfaces + 1) + 1 <= RayState::keptMask, "keptOfTracer packs the band and one flag.");
        glm::dvec4 isovalues(beyondAllValues);
        for (int surface = 0; surface < std::ssize(solids.isovalues); ++surface) {
            isovalues[surface] = gpu_->field.toDevice(solids.isovalues[surface]) - deviceBaseOf(solids);
        }
        program.set("isovalues", isovalues);
        program.set("emptyBand", solids.emptyBand());
        program.set("hasCaps", solids.hasCaps);
    }

    void setShading(Program& program, const RayBatch& batch, const Shading& shading) const {
        const glm::dmat3 steps = field().volume().placement().steps();
        program.set("gradientToView",
                    glm::transpose(glm::inverse(steps / glm::length(steps[0])) * batch.viewport.axes));
        glm::dmat4 materials(0);
        for (int surface = 0; surface < std::ssize(shading.materials); ++surface) {
            materials[surface] = {shading.materials[surface].albedo, shading.materials[surface].opacity};
        }
        program.set("materials", materials);
        program.set("isSolidBelow", batch.solids.isSolidBelow);
        program.set("background", glm::dvec4(premultiply(shading.background)));
        program.set("backgroundSrgb", glm::dvec4(shading.background) / 255.0);

        const Interval window = shading.capWindow.value_or(Interval{0, 1});
        const double black = normalisation()(window.low) - deviceBaseOf(batch.solids);
        const double width = (window.high - window.low) * normalisation().scale;
        program.set("capsShowField", shading.capWindow.has_value());
        program.set("valueToGrey", glm::dvec2(1, -black) / width);

        gpu_->visibility.bind(inputUnit);
        program.set("visibility", inputUnit);
        program.set("hasVisibility", shading.visibility != nullptr);
    }

    static void setRays(Program& program, const RaySetup& rays, const Viewport& viewport, const Tile& tile) {
        program.set("rayOrigins", fromCorner(rays.origins, tile.corner));
        program.set("rayDirections", fromCorner(rays.directions, tile.corner));
        program.set("eyeDirections", fromCorner(-glm::transpose(viewport.axes) * viewport.directions, tile.corner));
    }

    template <typename Body>
    void forEachTile(Program& program, const RayBatch& batch, const Progress& progress, const Body& body) {
        const RaySetup rays(field(), batch.viewport);
        for (const Tile& tile : tilesOf(spansOfBlocks(rays, gpu_->field.occupied()), rays.size, gpu_->tracer.side())) {
            progress.throwIfCancelled();
            setRays(program, rays, batch.viewport, tile);
            body(tile);
        }
    }

    std::shared_ptr<const PreparedField> prepared_;
    Context context_;
    std::optional<Resources> gpu_;
};

}  // namespace
}  // namespace gl

std::unique_ptr<Caster> makeGlCaster(std::shared_ptr<const PreparedField> prepared, Progress& progress,
                                     const GlLimits& limits) {
    progress.throwIfCancelled();
    return std::make_unique<gl::GlCaster>(std::move(prepared), limits);
}

}  // namespace isocast
