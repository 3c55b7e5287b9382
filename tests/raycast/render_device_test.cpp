#include "raycast/render_device.h"

#include <epoxy/gl.h>
#include <gmock/gmock.h>

#include "kernels/catalogue.h"
#include "support/agreement.h"
#include "support/devices.h"
#include "support/replaced.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

using testing::HasSubstr;

/// A device that has drawn well, before a fault is injected into its driver.
class FaultyDriver : public testing::Test {
protected:
    void SetUp() override {
        ASSERT_TRUE(agreesWithTracer(caster->trace(batch, progress), *prepared, batch, 50));
        ASSERT_EQ(caster->warning(), "");
    }

    void expectHandOver(const std::string& reason) {
        EXPECT_EQ(caster->draw(spec, progress), cpu->draw(spec, progress));
        EXPECT_THAT(caster->warning(), testing::AllOf(HasSubstr(reason), HasSubstr("CPU tracer")));
        EXPECT_EQ(caster->deviceName(), cpu->deviceName());
        EXPECT_EQ(caster->gpuBytes(), 0);
    }

    Progress progress;
    const std::shared_ptr<PreparedField> prepared =
        std::make_shared<PreparedField>(noiseVolume(glm::ivec3(9), 3), defaultKernel(), progress);
    const RayBatch batch{Viewport({.eye = {20, -12, 15}, .target = glm::dvec3(4)}, {16, 16}), 0.5};
    const PictureSpec spec{batch, {{Material()}}, 3};
    const RenderDevice device = bestDevice();
    std::unique_ptr<Caster> caster = device.makeCaster(prepared);
    const std::unique_ptr<Caster> cpu = makeCpuCaster(prepared);
};

TEST_F(FaultyDriver, ThatRejectsALaterShaderHandsOver) {
    const Replaced compiler(epoxy_glCompileShader, [](GLuint) {});
    expectHandOver("rejects a shader");
    EXPECT_NE(device.gpu(), nullptr) << "other kernels may still compile";
}

TEST_F(FaultyDriver, ThatIsResetHalfwayThroughAPictureHandsOverForAll) {
    const auto other = device.makeCaster(prepared);
    const auto film = caster->makeFilm(spec);
    (void)film->meanOf(1, progress);
    {
        const Replaced reset(epoxy_glGetGraphicsResetStatusARB, [] { return GLenum{GL_INNOCENT_CONTEXT_RESET}; });
        EXPECT_EQ(film->meanOf(3, progress), cpu->draw(spec, progress));
    }
    // A driver stops reporting a reset once it is over, but the context stays lost.
    expectHandOver("was reset");
    EXPECT_EQ(other->draw(spec, progress), cpu->draw(spec, progress));
    EXPECT_THAT(device.makeCaster(prepared)->warning(), HasSubstr("was reset"));
    EXPECT_EQ(device.name(), cpu->deviceName());
}

TEST_F(FaultyDriver, ThatReportsAnErrorHandsOver) {
    const Replaced error(epoxy_glGetError, [] { return GLenum{GL_INVALID_OPERATION}; });
    expectHandOver("error 0x502");
}

TEST_F(FaultyDriver, WhoseDrawsDoNothingHandsOver) {
    const Replaced draws(epoxy_glDrawArrays, [](GLenum, GLint, GLsizei) {});
    expectHandOver("no progress");
}

TEST_F(FaultyDriver, WhosePagesNeverArriveHandsOver) {
    caster = RenderDevice(findEglGpus(), {.bytesPerField = 1}).makeCaster(prepared);
    ASSERT_TRUE(agreesWithTracer(caster->trace(batch, progress), *prepared, batch, 50));
    // Every pixel is drawn, and its ray waits for the same page again.
    const Replaced uploads(epoxy_glBufferSubData, [](GLenum, GLintptr, GLsizeiptr, const void*) {});
    expectHandOver("no progress");
}

TEST(RenderDevice, KnowsWhichKernelIsSlowToCompileOnIntel) {
    Gpu intel = bestGpu();
    intel.name = "Mesa Intel(R) Xe Graphics (TGL GT2)";
    const RenderDevice device({{intel}});
    EXPECT_TRUE(device.isSlowToCompile(kernelNamed("box-spline-smooth")));
    EXPECT_FALSE(device.isSlowToCompile(kernelNamed("box-spline")));
    EXPECT_FALSE(RenderDevice().isSlowToCompile(kernelNamed("box-spline-smooth")));
}

TEST(RenderDevice, PassesOverAGpuThatCannotBeOpenedUnlessItIsNamed) {
    const Gpu broken{.name = "Broken", .makeContext = [](const gl::Context*) -> std::unique_ptr<gl::Context> {
                         throw gl::Unavailable("It is broken.");
                     }};
    const GpuList list{{broken, bestGpu()}};
    EXPECT_EQ(RenderDevice(list).name(), list.gpus[1].name);
    Progress progress;
    const auto prepared = std::make_shared<PreparedField>(noiseVolume(glm::ivec3(4), 3), defaultKernel(), progress);
    EXPECT_EQ(RenderDevice(list, {.gpu = "0"}).makeCaster(prepared)->warning(),
              "It is broken. The CPU tracer draws instead.");
    EXPECT_THAT([&] { return RenderDevice(list, {.gpu = "2"}); },
                testing::ThrowsMessage<Error>(HasSubstr("0: Broken; 1: ")));
    EXPECT_EQ(RenderDevice(list, {.isCpu = true}).makeCaster(prepared)->warning(), "");
}

}  // namespace

}  // namespace isocast::test
