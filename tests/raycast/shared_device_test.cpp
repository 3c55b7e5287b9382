// Casters that share one device.

#include <thread>

#include <epoxy/gl.h>
#include <gtest/gtest.h>

#include "kernels/catalogue.h"
#include "raycast/gl/gl_caster.h"
#include "support/agreement.h"
#include "support/devices.h"
#include "support/replaced.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

class SharedDevice : public testing::Test {
protected:
    std::shared_ptr<PreparedField> noise(unsigned seed) {
        return std::make_shared<PreparedField>(noiseVolume(glm::ivec3(40), seed), defaultKernel(), progress);
    }

    Progress progress;
    const RayBatch batch{Viewport({.eye = {90, -60, 70}, .target = glm::dvec3(20)}, {24, 24}), 0.6};
};

TEST_F(SharedDevice, HoldsSixFieldsInOneBudgetAndChangesNoHit) {
    constexpr std::size_t total = 5'000'000;  // Enough for two and a half.
    const auto device = std::make_shared<gl::Device>(bestGpu(), gl::DeviceOptions{gl::MemoryBudget{total}});
    std::vector<std::unique_ptr<Caster>> panes;
    for (int count = 1; count <= 6; ++count) {
        panes.insert(panes.begin(), gl::makeCaster(device, noise(count)));
        for (const auto& pane : panes) {
            EXPECT_TRUE(agreesWithTracer(pane->trace(batch, progress), pane->prepared(), batch, 100));
            EXPECT_LE(device->run([&] { return device->pool().bytes(); }), total);
        }
        EXPECT_GT(device->run([&] { return device->pool().bytes(); }), total / 3);
    }
    panes.clear();
    EXPECT_EQ(device->run([&] { return device->pool().bytes(); }), 0);
}

TEST_F(SharedDevice, CompilesAProgramOnceAndHoldsAFieldOnce) {
    const auto device = std::make_shared<gl::Device>(bestGpu(), gl::DeviceOptions{.warmsUpPrograms = true});
    const auto prepared = noise(1);
    const auto pane = gl::makeCaster(device, prepared);
    (void)pane->trace(batch, progress);

    const Replaced noLinker(epoxy_glLinkProgram, [](GLuint) { ADD_FAILURE() << "linked again"; });
    const auto exporter = gl::makeCaster(device, prepared);
    EXPECT_TRUE(agreesWithTracer(exporter->trace(batch, progress), *prepared, batch, 100));
    EXPECT_EQ(device->run([&] { return device->pool().bytes(); }), pane->gpuBytes());
    const auto other = gl::makeCaster(device, noise(2));
    EXPECT_TRUE(agreesWithTracer(other->trace(batch, progress), other->prepared(), batch, 100));
}

TEST_F(SharedDevice, DrawsTheSameForThreadsThatShareAFieldAtOtherIsovalues) {
    const auto device = std::make_shared<gl::Device>(bestGpu(), gl::DeviceOptions{.tileSide = 16});
    const auto prepared = noise(1);
    const auto drawOften = [&](double isovalue) {
        const PictureSpec spec{{batch.viewport, isovalue}, {.materials = {Material()}, .hasShadows = true}, 2};
        const Image alone = makeGlCaster(prepared, {.tileSide = 16})->draw(spec, progress);
        const auto caster = gl::makeCaster(device, prepared);
        for (int frame = 0; frame < 10; ++frame) {
            EXPECT_EQ(caster->draw(spec, progress), alone);
        }
    };
    const std::jthread other(drawOften, 0.7);
    drawOften(0.55);
}

TEST_F(SharedDevice, HoldsHalfOfALargeSurfaceForOneViewAndChangesNoPixel) {
    const auto large = std::make_shared<PreparedField>(noiseVolume(glm::ivec3(216), 1), defaultKernel(), progress);
    const PictureSpec spec{{Viewport({.eye = {500, -300, 400}, .target = glm::dvec3(108)}, {24, 24}), 0.6},
                           {{Material()}}};
    const auto forOneView = makeGlCaster(large, {.drawsOneView = true});
    const auto forAll = makeGlCaster(large);
    EXPECT_EQ(forOneView->draw(spec, progress), forAll->draw(spec, progress));
    EXPECT_LT(forOneView->gpuBytes(), forAll->gpuBytes() * 6 / 10);
}

TEST_F(SharedDevice, ReadsBackNothingButTheFinishedPicture) {
    const auto caster = makeGlCaster(noise(1));
    const PictureSpec spec{batch, {.materials = {Material()}, .hasShadows = true, .hasOcclusion = true}, 8};
    const Image expected = caster->draw(spec, progress);
    static int reads = 0;
    static const PFNGLREADPIXELSPROC read = epoxy_glReadPixels;
    const Replaced counting(epoxy_glReadPixels, [](GLint x, GLint y, GLsizei width, GLsizei height, GLenum channels,
                                                   GLenum type, void* pixels) {
        ++reads;
        EXPECT_EQ(type, GL_UNSIGNED_BYTE);
        read(x, y, width, height, channels, type, pixels);
    });
    const Replaced noUploads(epoxy_glBufferSubData,
                             [](GLenum, GLintptr, GLsizeiptr, const void*) { ADD_FAILURE() << "uploaded"; });
    EXPECT_EQ(caster->draw(spec, progress), expected);
    EXPECT_EQ(reads, 1);
}

}  // namespace

}  // namespace isocast::test
