#include <cmath>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "core/error.h"
#include "dataset/starting_isovalue.h"
#include "math/viewport.h"
#include "scene/framing.h"
#include "scene/scene.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

const Camera lookingNorth{.eye = {0, -10, 0}, .target = {0, 0, 0}, .up = {0, 0, 1}, .fovDegrees = 90};

glm::dvec2 pixelOf(const Camera& camera, glm::dvec3 point) {
    return Viewport(camera, {200, 100}).project(point);
}

TEST(Viewport, HasTheTopRowFirstAndRightAsForwardCrossUp) {
    EXPECT_LT(glm::distance(Viewport(lookingNorth, {200, 100}).rayThrough({200, 0}).at(10), {20, 0, 10}), 1e-12);
    Camera orthographic = lookingNorth;
    orthographic.orthoHeight = 4;
    const Ray ray = Viewport(orthographic, {200, 100}).rayThrough({0, 100});
    EXPECT_LT(glm::distance(ray.origin, {-4, -10, -2}), 1e-12);
    EXPECT_EQ(ray.direction, glm::dvec3(0, 1, 0));
}

TEST(Camera, MovesTheWorldWithTheMouse) {
    Camera panned = lookingNorth;
    panned.pan({0.1, 0.2});
    EXPECT_LT(glm::distance(pixelOf(panned, {0, 0, 0}), {110, 70}), 1e-9);

    Camera orbited = lookingNorth;
    orbited.orbit({0.1, 0.1});
    const glm::dvec2 nearSide = pixelOf(orbited, {0, -5, 0});
    EXPECT_GT(nearSide.x, 100);
    EXPECT_GT(nearSide.y, 50);

    Camera zoomed = lookingNorth;
    zoomed.zoom(2);
    zoomed.setOrthographic(true);
    zoomed.zoom(2);
    zoomed.setOrthographic(false);
    EXPECT_LT(glm::distance(pixelOf(zoomed, {1, 0, 0}), {120, 50}), 1e-9);
}

TEST(Framing, FillsThePictureWithTheSurface) {
    const glm::dvec3 centre(12, 40, 20);
    const Dataset ball = sampleField(glm::ivec3(60), [&](glm::dvec3 p) { return 10 - glm::distance(p, centre); });
    const Camera camera = frameSurface(ball, 0, 2);
    EXPECT_NEAR(pixelOf(camera, centre + 10.0 * camera.axes()[1]).y, 10, 8);
    EXPECT_NEAR(pixelOf(camera, centre - 10.0 * camera.axes()[1]).y, 90, 8);
}

TEST(Framing, FindsAnUpDirectionUnlessTheUserGaveABadOne) {
    const Dataset noise = noiseVolume(glm::ivec3(5), 1);
    EXPECT_TRUE(frameSurface(noise, 0.5, 1, {.eye = glm::dvec3(2, 2, 20)}).isValid());
    EXPECT_THROW((void)frameSurface(noise, 0.5, 1, {.eye = glm::dvec3(2, 2, 20), .up = glm::dvec3(0, 0, 1)}), Error);
}

TEST(StartingIsovalue, PartsTheObjectFromAirDespitePaddingAndOutliers) {
    Random random(1);
    const Dataset scan = sampleField(glm::ivec3(40), [&](glm::dvec3 p) {
        const double radius = glm::distance(p, glm::dvec3(20));
        return radius == 0 ? 1e6 : radius > 22 ? -3024 : (radius < 10 ? 0 : -1000) + random.uniform(-30, 30);
    });
    EXPECT_NEAR(startingIsovalue(scan), -500, 50);
}

TEST(StartingIsovalue, ServesAnyRangeAndASingleBrightSample) {
    for (const double unit : {1e-12, 1.0, 1e12}) {
        const Dataset speck = sampleField(glm::ivec3(70), [&](glm::dvec3 p) { return p == glm::dvec3(9) ? unit : 0; });
        EXPECT_NEAR(startingIsovalue(speck) / unit, 0.5, 1e-9);
    }
    EXPECT_EQ(startingIsovalue(sampleField(glm::ivec3(3), [](glm::dvec3) { return 4; })), 4);
}

}  // namespace
}  // namespace isocast::test
