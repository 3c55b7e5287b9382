// Scattered points in the picture.
#include <gmock/gmock.h>

#include "picture/panes/pane_painter.h"
#include "scene/options/request.h"
#include "support/agreement.h"
#include "support/devices.h"
#include "support/scattered_fit.h"

namespace isocast::test {
namespace {

using Scattered = ScatteredFit;

TEST_F(Scattered, TheShaderAgreesWithTheTracer) {
    const auto prepared = std::make_shared<PreparedField>(fitNoise(4000), kernel, progress);
    const auto caster = makeGlCaster(prepared);
    for (int view = 0; view < 3; ++view) {
        const RayBatch batch{Viewport({0.5 + 3.0 * random.direction(), glm::dvec3(0.5)}, glm::ivec2(64)), 0.5};
        EXPECT_TRUE(agreesWithTracer(caster->trace(batch, progress), *prepared, batch, 1000));
    }
}

TEST_F(Scattered, MarksThePointsInFrontOfTheSurface) {
    const auto dataset = std::make_shared<const Dataset>(fit(200, [&] {
        const glm::dvec3 position = inUnitCube();
        return ScatteredPoint{position, position.z};
    }));
    const auto caster = makeCpuCaster(std::make_shared<PreparedField>(*dataset, kernel, progress));
    Scene scene = makeScene(*dataset, SceneRequest().set(&Look::caps, Caps::Off), 1);
    scene.camera = {{0.5, 0.5, 3}, glm::dvec3(0.5), {0, 1, 0}, 30, 1.2};
    const glm::ivec2 size(300);
    FieldCache fields(dataset);
    const auto paint = [&](bool showsPoints) {
        scene.look.showsPoints = showsPoints;
        PanePainter painter(fields, scene, size, 1);
        painter.add(caster.get(), progress);
        return painter.finish().images.front();
    };
    const Image plain = paint(false);
    const Image image = paint(true);

    int marked = 0;
    int inFront = 0;
    for (const auto& [position, value] : dataset->points->points) {
        const Colour colour = image[glm::ivec2(Viewport(scene.camera, size).project(position))];
        const bool isMarked = colour != plain[glm::ivec2(Viewport(scene.camera, size).project(position))];
        EXPECT_TRUE(colour.r > 2 * colour.b || value < scene.isovalue());
        marked += isMarked ? 1 : 0;
        inFront += value >= scene.isovalue() ? 1 : 0;
    }
    EXPECT_GT(inFront, 50);
    EXPECT_LT(marked, inFront + 10) << "those behind show only where one in front covers them";
}

}  // namespace
}  // namespace isocast::test
