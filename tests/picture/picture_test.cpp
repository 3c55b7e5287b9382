#include <glm/geometric.hpp>

#include "kernels/catalogue.h"
#include "picture/panes/surfaces.h"
#include "scene/options/request.h"
#include "support/agreement.h"
#include "support/devices.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

class Picture : public testing::Test {
protected:
    Progress progress;
    /// An open bowl, so that both of its sides show.
    Dataset bowl = sampleField({21, 21, 12}, [](glm::dvec3 p) { return 8 - glm::distance(p, glm::dvec3(10)); });
    std::shared_ptr<PreparedField> prepared = std::make_shared<PreparedField>(bowl, defaultKernel(), progress);
    Scene scene = makeScene(bowl, SceneRequest().setIsovalues({0}).set(&Look::caps, Caps::Off), 1.25);
    glm::ivec2 size{100, 80};
};

TEST_F(Picture, IsLitAlikeByTheShaderAndTheCpu) {
    const Image gl = drawPane(*makeGlCaster(prepared), scene, size, 1, progress);
    const Image cpu = drawPane(*makeCpuCaster(prepared), scene, size, 1, progress);
    EXPECT_TRUE(std::ranges::equal(gl.pixels(), cpu.pixels(),
                                   [](Colour a, Colour b) { return glm::distance(glm::vec4(a), glm::vec4(b)) < 2; }));
    EXPECT_GT(std::ranges::count_if(gl.pixels(), [](Colour c) { return c.r > c.b; }), 300);
    EXPECT_GT(std::ranges::count_if(gl.pixels(), [](Colour c) { return c.b > c.r + 20; }), 300);
}

TEST_F(Picture, HasTheCpusMeanOfSamplesAndItsStripes) {
    scene.look.background = {40, 200, 90, 130};
    for (const Colouring& colouring : colourings) {
        if (!colouring.quantity) {
            scene.look.colouring = &colouring;
            const Image gl = drawPane(*makeGlCaster(prepared, {.tileSide = 56}), scene, size, 5, progress);
            const Image cpu = drawPane(*makeCpuCaster(prepared), scene, size, 5, progress);
            EXPECT_TRUE(std::ranges::equal(gl.pixels(), cpu.pixels(), [&](Colour a, Colour b) {
                return b == scene.look.background ? a == b : glm::distance(glm::vec4(a), glm::vec4(b)) < 2;
            })) << colouring.title;
        }
    }
}

TEST_F(Picture, AdvancesItsProgressEvenlyToTheEnd) {
    for (const auto& caster : {makeGlCaster(prepared, {.tileSide = 24}), makeCpuCaster(prepared)}) {
        const auto film = caster->makeFilm(pictureSpecOf(scene, *bowl.volume, size, 4));
        progress.begin("Drawing", pointCount({size, 4}));
        for (const int samples : {1, 3, 4}) {
            (void)film->meanOf(samples, progress);
            EXPECT_EQ(progress.state().fraction, samples / 4.0);
        }
    }
}

TEST_F(Picture, HasNoSeamsBetweenTiles) {
    const RayBatch batch{Viewport(scene.camera, size), 0};
    EXPECT_TRUE(
        agreesWithTracer(makeGlCaster(prepared, {.tileSide = 24})->trace(batch, progress), *prepared, batch, 1000));
}

TEST_F(Picture, HasNoSeamsBetweenTheParts) {
    // The middle of the bowl falls on the line between two parts.
    const glm::ivec2 wide(4096, 24);
    const auto caster = makeGlCaster(prepared);
    const Image whole = caster->draw(pictureSpecOf(scene, *bowl.volume, wide, 1), progress);
    EXPECT_TRUE(std::ranges::equal(drawPane(*caster, scene, wide, 1, progress).pixels(), whole.pixels(),
                                   [](Colour a, Colour b) { return glm::distance(glm::vec4(a), glm::vec4(b)) < 2; }));
    EXPECT_NE(whole[glm::ivec2(2048, 12)], scene.look.background);
}

TEST_F(Picture, HasPartlyTransparentEdgesOfTheSurfacesOwnColour) {
    scene.look.background = {255, 0, 255, 0};
    const Image image = drawPane(*makeGlCaster(prepared), scene, size, 8, progress);
    EXPECT_GT(std::ranges::count_if(image.pixels(), [](Colour c) { return c.a > 0 && c.a < 255; }), 100);
    EXPECT_TRUE(std::ranges::all_of(image.pixels(), [](Colour c) { return c.a == 0 || c.g >= std::min(c.r, c.b); }));
    EXPECT_EQ(image[glm::ivec2(0)].a, 0);
}

TEST_F(Picture, IsEmptyAtAnIsovalueThatTheFieldNeverTakes) {
    scene.layer().surfaces.front().isovalue = 1e300;
    EXPECT_EQ(drawPane(*makeGlCaster(prepared), scene, size, 2, progress), Image(size, scene.look.background));
}

}  // namespace
}  // namespace isocast::test
