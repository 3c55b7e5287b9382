#include <epoxy/gl.h>
#include <gtest/gtest.h>

#include "kernels/catalogue.h"
#include "raycast/gl/driver/context.h"
#include "support/agreement.h"
#include "support/devices.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

/// While it lives, the driver runs out of memory on any buffer above a size.
class SmallDevice {
public:
    explicit SmallDevice(GLsizeiptr bytes) {
        largest = bytes;
        real = std::exchange(epoxy_glBufferData, allocate);
    }
    SmallDevice(const SmallDevice&) = delete;
    SmallDevice& operator=(const SmallDevice&) = delete;
    ~SmallDevice() { epoxy_glBufferData = real; }

private:
    static void allocate(GLenum target, GLsizeiptr bytes, const void* data, GLenum usage) {
        constexpr GLsizeiptr beyondAnyDevice = GLsizeiptr{1} << 50U;
        real(target, target == GL_TEXTURE_BUFFER && bytes > largest ? beyondAnyDevice : bytes, data, usage);
    }

    static inline GLsizeiptr largest = 0;
    static inline PFNGLBUFFERDATAPROC real = nullptr;
};

TEST(DeviceMemory, RunningOutLowersTheBudgetAndChangesNoHit) {
    Progress progress;
    const auto prepared = std::make_shared<PreparedField>(noiseVolume(glm::ivec3(40), 3), defaultKernel(), progress);
    const RayBatch batch{Viewport({.eye = {90, -60, 70}, .target = glm::dvec3(20)}, {48, 48}), 0.6};
    const auto roomy = makeGlCaster(prepared);
    const HitMap expected = roomy->trace(batch, progress);
    ASSERT_TRUE(agreesWithTracer(expected, *prepared, batch, 500));

    const auto cramped = makeGlCaster(prepared);
    const SmallDevice device(200'000);
    const HitMap hits = cramped->trace(batch, progress);
    EXPECT_LT(cramped->gpuBytes(), roomy->gpuBytes() / 4);
    EXPECT_TRUE(std::ranges::equal(hits.pixels(), expected.pixels(), [](const auto& a, const auto& b) {
        return a && b ? a->position == b->position : !a && !b;
    }));
}

TEST(DeviceMemory, ThatHoldsNoPageIsReported) {
    Progress progress;
    const auto prepared = std::make_shared<PreparedField>(noiseVolume(glm::ivec3(9), 3), defaultKernel(), progress);
    const auto caster = makeGlCaster(prepared);
    const SmallDevice device(1000);
    EXPECT_THROW((void)caster->trace({Viewport(Camera(), {8, 8}), 0.5}, progress), gl::Unavailable);
}

}  // namespace
}  // namespace isocast::test
