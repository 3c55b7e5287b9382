#include <memory>
#include <string>
#include <thread>
#include <vector>

#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/records.h"
#include "core/stopwatch.h"
#include "dataset/open_dataset.h"
#include "kernels/catalogue.h"
#include "picture/offline/frame_timing.h"
#include "picture/panes/surfaces.h"

namespace isocast::cli {
namespace {

struct Timings {
    double prepareMs = 0;
    double compileMs = 0;
    double frameMs = 0;
    std::size_t gpuBytes = 0;
    std::string renderer;
};

Timings timeScene(const Dataset& dataset, const SceneRequest& request, const RenderDevice& device, int frames,
                  bool sweeps, Console& console) {
    Progress& progress = console.progress();
    const glm::ivec2 size = request.get(&PictureFormat::paneSize).value_or(glm::ivec2(512));
    const int raysPerPixel = request.get(&PictureFormat::raysPerPixel).value_or(1);
    const Scene scene = makeScene(dataset, request, 1.0 * size.x / size.y);
    const Stopwatch preparing;
    const auto caster =
        device.makeCaster(std::make_shared<PreparedField>(dataset, scene.panes.front(), progress, scene.look.normals));
    const Stopwatch compiling;
    caster->compile(pictureSpecOf(scene, *dataset.volume, size, raysPerPixel), progress);
    Timings timings{.compileMs = compiling.milliseconds()};
    (void)drawPane(*caster, scene, size, 1, progress);
    timings.prepareMs = preparing.milliseconds() - timings.compileMs;

    const Statistics& statistics = dataset.volume->statistics();
    const Motion motion = sweeps ? Motion{0, (statistics.max - statistics.min) / 1000} : Motion{};
    timings.frameMs = medianFrameTime(*caster, scene, size, raysPerPixel, frames, motion, progress);
    if (!caster->warning().empty()) {
        console.warn(caster->warning());
    }
    timings.gpuBytes = caster->gpuBytes();
    timings.renderer = caster->deviceName();
    return timings;
}

void timeInput(const Arguments& arguments, const RenderDevice& device) {
    Console console;
    const Stopwatch loading;
    const Dataset dataset = console.load(arguments);
    const double loadMs = loading.milliseconds();
    const Timings timings = timeScene(dataset, arguments.request, device, arguments.frames, arguments.sweep, console);
    console.finish();
    printRecord({{"load_ms", loadMs},
                 {"prepare_ms", timings.prepareMs},
                 {"compile_ms", timings.compileMs},
                 {"frame_ms", timings.frameMs},
                 {"gpu_bytes", timings.gpuBytes},
                 {"renderer", timings.renderer}},
                arguments.json);
}

}  // namespace

void runBench(const Arguments& arguments) {
    DeviceChoice choice = arguments.deviceChoice();
    choice.isInteractive = true;  // So that compiling includes what a driver puts off until the first draw.
    const RenderDevice device = openDevice(choice);
    // Figures of the CPU tracer would pass for those of OpenGL.
    if (!device.whyNoGpu().empty()) {
        throw Error(device.whyNoGpu());
    }
    timeInput(arguments, device);
}

}  // namespace isocast::cli
