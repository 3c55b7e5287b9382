#include "picture/offline/frame_timing.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include <glm/trigonometric.hpp>

#include "core/stopwatch.h"
#include "picture/panes/surfaces.h"

namespace isocast {

double medianFrameTime(Caster& caster, Scene scene, glm::ivec2 size, int raysPerPixel, int frames, Motion motion,
                       Progress& progress) {
    progress.begin("Timing frames", pointCount({size, raysPerPixel}) * frames);
    std::vector<double> times(frames);
    for (double& time : times) {
        scene.camera.turn(glm::radians(motion.turnDegrees));
        for (Surface& surface : scene.layer().surfaces) {
            surface.isovalue += motion.isovalueStep;
        }
        const Stopwatch stopwatch;
        (void)drawPane(caster, scene, size, raysPerPixel, progress);
        time = stopwatch.milliseconds();
    }
    std::ranges::sort(times);
    return std::midpoint(times[(frames - 1) / 2], times[frames / 2]);
}

}  // namespace isocast
