#include "raycast/render_device.h"

#include <utility>

#include <epoxy/gl.h>
#include <gmock/gmock.h>

#include "kernels/catalogue.h"
#include "support/agreement.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

/// While it lives, no shader compiles.
class BrokenCompiler {
public:
    BrokenCompiler() = default;
    BrokenCompiler(const BrokenCompiler&) = delete;
    BrokenCompiler& operator=(const BrokenCompiler&) = delete;
    ~BrokenCompiler() { epoxy_glCompileShader = real_; }

private:
    PFNGLCOMPILESHADERPROC real_ = std::exchange(epoxy_glCompileShader, [](GLuint /*shader*/) {});
};

TEST(RenderDevice, HandsOverToTheCpuWithAWarningWhenALaterShaderIsRejected) {
    Progress progress;
    const auto prepared = std::make_shared<PreparedField>(noiseVolume(glm::ivec3(9), 3), defaultKernel(), progress);
    const RayBatch batch{Viewport({.eye = {20, -12, 15}, .target = glm::dvec3(4)}, {16, 16}), 0.5};
    const auto caster = RenderDevice().makeCaster(prepared, progress);
    EXPECT_TRUE(agreesWithTracer(caster->trace(batch, progress), *prepared, batch, 50));
    ASSERT_EQ(caster->warning(), "");

    const BrokenCompiler compiler;
    const Shading shading{{Material()}};
    const auto cpu = makeCpuCaster(prepared);
    EXPECT_EQ(caster->draw(batch, shading, progress), cpu->draw(batch, shading, progress));
    EXPECT_THAT(caster->warning(),
                testing::AllOf(testing::HasSubstr("rejects a shader"), testing::HasSubstr("CPU tracer")));
    EXPECT_EQ(caster->deviceName(), cpu->deviceName());
    EXPECT_EQ(caster->gpuBytes(), 0);
}

}  // namespace
}  // namespace isocast::test
