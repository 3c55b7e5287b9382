#include "cli/scene_timing.h"

#include <utility>

#include "core/stopwatch.h"
#include "picture/offline/frame_timing.h"
#include "picture/panes/surfaces.h"

namespace isocast::cli {

SceneTiming timeScene(const Dataset& dataset, const SceneRequest& request, const RenderDevice& device, int frames,
                      bool sweeps, Console& console) {
    Progress& progress = console.progress();
    const glm::ivec2 size = request.get(&PictureFormat::paneSize).value_or(glm::ivec2(512));
    const int raysPerPixel = request.get(&PictureFormat::raysPerPixel).value_or(1);
    const Scene scene = makeScene(dataset, request, 1.0 * size.x / size.y);
    const Stopwatch preparing;
    auto caster =
        device.makeCaster(std::make_shared<PreparedField>(dataset, scene.panes.front(), progress, scene.look.normals));
    const Stopwatch compiling;
    caster->compile(pictureSpecOf(scene, *dataset.volume, size, raysPerPixel), progress);
    SceneTiming timing{.compileMs = compiling.milliseconds()};
    (void)drawPane(*caster, scene, size, 1, progress);
    timing.prepareMs = preparing.milliseconds() - timing.compileMs;

    const Statistics& statistics = dataset.volume->statistics();
    const Motion motion = sweeps ? Motion{0, (statistics.max - statistics.min) / 1000} : Motion{};
    timing.frameMs = medianFrameTime(*caster, scene, size, raysPerPixel, frames, motion, progress);
    if (!caster->warning().empty()) {
        console.warn(caster->warning());
    }
    timing.caster = std::move(caster);
    return timing;
}

}  // namespace isocast::cli
