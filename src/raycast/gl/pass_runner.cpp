#include "raycast/gl/pass_runner.h"

#include <new>
#include <utility>

#include "raycast/gl/glsl/relay_uniforms.h"
#include "raycast/gl/ray_setup.h"

namespace isocast::gl {

PassRunner::PassRunner(std::shared_ptr<Device> device, std::shared_ptr<const PreparedField> prepared)
    : device_(std::move(device)), prepared_(std::move(prepared)), onDevice_(device_->run([&] {
          return std::make_unique<OnDevice>(
              OnDevice{device_->fieldOf(prepared_), TileTracer(device_->options().roundsPerPass)});
      })) {}

PassRunner::~PassRunner() {
    device_->dispose(std::move(onDevice_));
}

Program& PassRunner::programOf(Pass pass, bool isResumable, const Progress& progress) {
    pass.variant.isResumable = isResumable;
    if (!programs_.contains(pass.variant)) {
        const auto warmUp = [pass, prepared = prepared_](Program& program) {
            const PageLayout layout(*prepared);
            const BufferTexture noMap(Format::Unsigned4);
            const PageSlots noPages(layout);
            setFieldTextures(program, noMap, noPages, TileTracer::firstFreeUnit);
            TileTracer(0).warmUp(program, pass.attachments, pass.variant.isResumable);
        };
        programs_.emplace(pass.variant,
                          device_->programs().request(
                              getenv("RELAY") ? relayUniforms(assembleShaders(pass.variant, PageLayout(*prepared_)))
                                              : assembleShaders(pass.variant, PageLayout(*prepared_)),
                              device_->options().warmsUpPrograms ? std::function(warmUp) : nullptr));
    }
    return programs_.at(pass.variant).get(progress);
}

void PassRunner::compile(const Pass& pass, const Progress& progress) {
    (void)programOf(pass, /*isResumable=*/false, progress);
}

Program& PassRunner::plainProgram(std::string_view file, const Progress& progress) {
    const Variant variant{file};
    if (!programs_.contains(variant)) {
        programs_.emplace(variant, device_->programs().request(assembleShaders(file), nullptr));
    }
    return programs_.at(variant).get(progress);
}

void PassRunner::takeTurn(const std::function<void(DeviceField&, TileTracer&)>& work) {
    device_->run([&] {
        DeviceField& field = *onDevice_->field;
        for (;;) {
            try {
                work(field, onDevice_->tracer);
                fieldBytes_ = field.bytes();
                return;
            } catch (const OutOfMemory&) {
                if (!field.lowerBudget()) {
                    throw;
                }
            } catch (const std::bad_alloc&) {
                // A software driver, or an integrated one, keeps its pages in the same memory.
                if (!field.lowerBudget()) {
                    throw;
                }
            }
        }
    });
}

TilePlan PassRunner::plan(const RayBatch& batch, double shift, std::vector<double> opacities,
                          const Progress& progress) {
    TilePlan plan{batch.solids.interest(), batch.skipping};
    std::pair work(plan.interest, std::move(opacities));
    const bool isOtherWork = std::exchange(lastWork_, work) != work;
    takeTurn([&](DeviceField& field, TileTracer& tracer) {
        field.prepareFor(plan.interest, plan.skipping, progress);
        plan.needsResuming = !field.hasAllPages();
        const RaySetup rays(*prepared_->field, batch.viewport);
        plan.tiles = tilesOf(spansOfBlocks(rays, field.occupied(), shift), rays.size, device_->options().tileSide);
        if (isOtherWork) {
            tracer.expectOtherWork();
        }
    });
    return plan;
}

void PassRunner::trace(const Pass& pass, TilePlan& plan, const Tile& tile, const SetUniforms& setUniforms,
                       const Progress& progress) {
    const auto begin = [&](Program& program, DeviceField& field, TileTracer& tracer) {
        field.prepareFor(plan.interest, plan.skipping, progress);
        tracer.targets().reserve(tile.rect.end);
        setUniforms(program, field);
    };
    std::vector<PixelBlock> left = tile.blocks;
    if (!plan.needsResuming) {
        Program& program = programOf(pass, /*isResumable=*/false, progress);
        takeTurn([&](DeviceField& field, TileTracer& tracer) {
            begin(program, field, tracer);
            left = tracer.traceOnce(program, pass.attachments, tile.blocks, progress);
            plan.needsResuming = !field.hasAllPages();
        });
    }
    if (!left.empty()) {
        Program& program = programOf(pass, /*isResumable=*/true, progress);
        takeTurn([&](DeviceField& field, TileTracer& tracer) {
            begin(program, field, tracer);
            tracer.traceToEnd(program, pass.attachments, left, field, progress);
        });
    }
}

void PassRunner::withTargets(const Tile& tile, const std::function<void(TileTargets&, const BlockDrawer&)>& work) {
    takeTurn([&](DeviceField& /*field*/, TileTracer& tracer) {
        tracer.targets().reserve(tile.rect.end);
        work(tracer.targets(), tracer.drawer());
    });
}

}  // namespace isocast::gl
