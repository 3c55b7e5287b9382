#include <glm/geometric.hpp>

#include "kernels/catalogue.h"
#include "math/srgb.h"
#include "picture/panes/surfaces.h"
#include "raycast/gl/context.h"
#include "raycast/gl/glsl/global_names.h"
#include "raycast/gl/glsl/unroll.h"
#include "raycast/gl/program.h"
#include "support/agreement.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

class Picture : public testing::Test {
protected:
    Progress progress;
    /// An open bowl, so that both of its sides show.
    Dataset bowl = sampleField({21, 21, 12}, [](glm::dvec3 p) { return 8 - glm::distance(p, glm::dvec3(10)); });
    std::shared_ptr<PreparedField> prepared = std::make_shared<PreparedField>(bowl, defaultKernel(), progress);
    Scene scene = makeScene(bowl, {.isovalues = {0}, .look = {.caps = Caps::Off}}, 1.25);
    glm::ivec2 size{100, 80};
};

TEST_F(Picture, IsLitAlikeByTheShaderAndTheCpu) {
    const Image gl = drawPane(*makeGlCaster(prepared, progress), scene, size, 1, progress);
    const Image cpu = drawPane(*makeCpuCaster(prepared), scene, size, 1, progress);
    EXPECT_TRUE(std::ranges::equal(gl.pixels(), cpu.pixels(),
                                   [](Colour a, Colour b) { return glm::distance(glm::vec4(a), glm::vec4(b)) < 2; }));
    EXPECT_GT(std::ranges::count_if(gl.pixels(), [](Colour c) { return c.r > c.b; }), 300);
    EXPECT_GT(std::ranges::count_if(gl.pixels(), [](Colour c) { return c.b > c.r + 20; }), 300);
}

TEST_F(Picture, HasNoSeamsBetweenTiles) {
    const RayBatch batch{Viewport(scene.camera, size), 0};
    EXPECT_TRUE(agreesWithTracer(makeGlCaster(prepared, progress, {.tileSide = 24})->trace(batch, progress), *prepared,
                                 batch, 1000));
}

TEST_F(Picture, HasNoSeamsBetweenTheParts) {
    // The middle of the bowl falls on the line between two parts.
    const glm::ivec2 wide(4096, 24);
    const auto caster = makeGlCaster(prepared, progress);
    const Image whole = caster->draw(rayBatchOf(scene, wide, 0, 1), shadingOf(scene, *bowl.volume), progress);
    EXPECT_TRUE(std::ranges::equal(drawPane(*caster, scene, wide, 1, progress).pixels(), whole.pixels(),
                                   [](Colour a, Colour b) { return glm::distance(glm::vec4(a), glm::vec4(b)) < 2; }));
    EXPECT_NE(whole[glm::ivec2(2048, 12)], scene.look.background);
}

TEST_F(Picture, HasPartlyTransparentEdgesOfTheSurfacesOwnColour) {
    scene.look.background = {255, 0, 255, 0};
    const Image image = drawPane(*makeGlCaster(prepared, progress), scene, size, 8, progress);
    EXPECT_GT(std::ranges::count_if(image.pixels(), [](Colour c) { return c.a > 0 && c.a < 255; }), 100);
    EXPECT_TRUE(std::ranges::all_of(image.pixels(), [](Colour c) { return c.a == 0 || c.g >= std::min(c.r, c.b); }));
    EXPECT_EQ(image[glm::ivec2(0)].a, 0);
}

TEST_F(Picture, IsEmptyAtAnIsovalueThatTheFieldNeverTakes) {
    scene.surfaces.front().isovalue = 1e300;
    EXPECT_EQ(drawPane(*makeGlCaster(prepared, progress), scene, size, 2, progress),
              Image(size, scene.look.background));
}

TEST(Srgb, ReturnsEveryByteFromItsLinearValue) {
    for (int byte = 0; byte < 256; ++byte) {
        EXPECT_EQ(encodeSrgb(decodeSrgb(Colour(static_cast<std::uint8_t>(byte)))).r, byte);
    }
    EXPECT_EQ(encodeSrgb(glm::vec3(0.5)).r, 188);
}

TEST(Program, RefusesToDrawWithAUniformUnset) {
    const gl::Context context;
    const gl::Context::Current current(context);
    gl::Program program("#version 410 core\nuniform vec3 tint; out vec3 colour; void main() { colour = tint; }");
    EXPECT_THROW(program.draw({}, 8), std::logic_error);
}

TEST(GlobalNames, ArePrefixedWhereverTheyStand) {
    EXPECT_EQ(gl::prefixGlobalNames("const int n = 2;// n\nstruct S { int a; };\nfloat[n] f(S s) { int m = n; }", "p_"),
              "const int p_n = 2;\nstruct p_S { int a; };\nfloat[p_n] p_f(p_S s) { int m = p_n; }");
}

TEST(Unrolling, WritesOutNestedLoopsWithDependentBounds) {
    std::string text = gl::unrollLoops(
        "const int n = 2 * 2 - 1;\n"
        "[[unroll]] for (int x = 1; x < n; ++x) {\n"
        "    [[unroll]] for (int j = x - 1; j >= 0; --j) {\n"
        "        f(x, j, v.x, xj);\n"
        "    }\n"
        "}\n");
    std::erase_if(text, [](char letter) { return letter == ' ' || letter == '\n'; });
    EXPECT_EQ(text, "constintn=2*2-1;{{f(1,0,v.x,xj);}}{{f(2,1,v.x,xj);}{f(2,0,v.x,xj);}}");
    EXPECT_THROW((void)gl::unrollLoops("[[unroll]] for (int i = 0; i < unknown; ++i) {\n}\n"), std::logic_error);
}

}  // namespace
}  // namespace isocast::test
