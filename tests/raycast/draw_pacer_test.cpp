#include "raycast/gl/draw_pacer.h"

#include <chrono>
#include <thread>

#include <epoxy/gl.h>
#include <gmock/gmock.h>

#include "kernels/catalogue.h"
#include "support/devices.h"
#include "support/replaced.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

/// The milliseconds of each draw of a picture of 1920x1080, on a device that takes a millisecond more than its blocks.
std::vector<double> drawsOf(gl::DrawPacer& pacer, double millisecondsPerBlock) {
    std::vector<double> draws;
    for (std::size_t left = 32'400; left > 0;) {
        const std::size_t blocks = pacer.take(left);
        draws.push_back(1 + millisecondsPerBlock * static_cast<double>(blocks));
        pacer.record(blocks, draws.back());
        left -= blocks;
    }
    return draws;
}

TEST(DrawPacer, GivesAFastDeviceOneDrawAndKeepsSlowWorkFarFromAWatchdog) {
    gl::DrawPacer pacer;
    EXPECT_LE(drawsOf(pacer, 1e-4).size(), 4);
    EXPECT_EQ(drawsOf(pacer, 1e-4).size(), 1);

    pacer.startOver();
    const std::vector<double> slow = drawsOf(pacer, 1);
    EXPECT_LT(slow.front(), 320) << "half of the shortest watchdog, with work that costs 10,000 times as much";
    EXPECT_THAT(std::vector(slow.begin() + 1, slow.end()),
                testing::Each(testing::DoubleNear(gl::DrawPacer::aimMilliseconds, 10)));
}

TEST(DrawPacer, ShortensTheDrawsOfASlowDriverAndChangesNoPixel) {
    Progress progress;
    const auto caster =
        makeGlCaster(std::make_shared<PreparedField>(noiseVolume(glm::ivec3(9), 3), defaultKernel(), progress));
    const PictureSpec spec{{Viewport({.eye = {12, -4, 9}, .target = glm::dvec3(4)}, {64, 64}), 0.5}, {{Material()}}};
    const Image expected = caster->draw(spec, progress);

    static std::vector<GLsizei> counts;
    static const PFNGLDRAWARRAYSPROC draw = epoxy_glDrawArrays;
    const Replaced slow(epoxy_glDrawArrays, [](GLenum mode, GLint first, GLsizei count) {
        counts.push_back(count);
        std::this_thread::sleep_for(std::chrono::milliseconds(5 * count));
        draw(mode, first, count);
    });
    (void)caster->draw(spec, progress);
    counts.clear();
    EXPECT_EQ(caster->draw(spec, progress), expected);
    EXPECT_THAT(counts, testing::AllOf(testing::SizeIs(testing::Ge(6)), testing::Each(testing::Le(10))));
}

}  // namespace

}  // namespace isocast::test
