#include <glm/common.hpp>
#include <glm/vector_relational.hpp>

#include "cli/program.h"

namespace isocast::test {
namespace {

/// A picture in baselines/, and the arguments of `isocast render` that draw it. These guard against a change of the
/// look that nobody meant. After one that was meant, look at the new picture, and then put it in the old one's place.
struct Baseline {
    const char* name;
    const char* arguments;
};

class Baselines : public Program, public testing::WithParamInterface<Baseline> {};

INSTANTIATE_TEST_SUITE_P(
    , Baselines,
    testing::Values(
        Baseline{"lighting", "synthetic:marschner-lobb:21 --shadows --occlusion --size 128x96"},
        Baseline{"solids",
                 "synthetic:sphere:16 --kernel catmull-rom --iso 0.15 --iso 0 --crop 0,0,0,15,15,10 --size 128x96"},
        Baseline{"panes",
                 "synthetic:marschner-lobb:21 --kernel trilinear --kernel super-spline --color-by value-error --size "
                 "200x150"},
        Baseline{
            "quad",
            "synthetic:marschner-lobb:21 --view quad --orientation --scale-bar --background white --size 240x180"}),
    [](const testing::TestParamInfo<Baseline>& one) { return one.param.name; });

TEST_P(Baselines, LookAsTheyDid) {
    succeed(std::string("render -o now.png ") + GetParam().arguments);
    const Image now = readPng("now.png");
    const Image then = readPng(std::string(ISOCAST_CLI_TESTS_DIR "/baselines/") + GetParam().name + ".png");
    ASSERT_EQ(now.size(), then.size());
    // Drivers round differently, and a ray that grazes an edge may go either way.
    constexpr int rounding = 3;
    std::size_t differing = 0;
    for (std::size_t pixel = 0; pixel < now.pixels().size(); ++pixel) {
        const glm::ivec4 difference = glm::abs(glm::ivec4(now.pixels()[pixel]) - glm::ivec4(then.pixels()[pixel]));
        differing += glm::any(glm::greaterThan(difference, glm::ivec4(rounding))) ? 1 : 0;
    }
    EXPECT_LE(differing, now.pixels().size() / 500);
}

}  // namespace
}  // namespace isocast::test
