#include <algorithm>

#include <glm/geometric.hpp>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "cli/program.h"

namespace isocast::test {
namespace {

using testing::HasSubstr;

class Devices : public Program {
protected:
    const std::string bench = "bench synthetic:sphere:8 --size 16x16 --frames 1 --json ";
    const std::string withoutEgl = "__EGL_VENDOR_LIBRARY_FILENAMES=none.json ";
    const std::string underX = "QT_QPA_PLATFORMTHEME=none '" ISOCAST_WITH_DISPLAY "'";
};

TEST_F(Devices, AreListedBestFirstAndChosenByNumberOrName) {
    const auto list = nlohmann::json::parse(succeed("devices --json"));
    ASSERT_FALSE(list.empty());
    const auto rendererOf = [&](const std::string& flags) {
        return nlohmann::json::parse(succeed(bench + flags))["renderer"];
    };
    EXPECT_EQ(rendererOf(""), list[0]["name"]);
    for (std::size_t number = 0; number < list.size(); ++number) {
        const std::string name = list[number]["name"];
        EXPECT_EQ(list[number]["software"], name.find("llvmpipe") != std::string::npos);
        EXPECT_EQ(rendererOf("--gpu " + std::to_string(number)), name);
        EXPECT_EQ(rendererOf("--gpu '" + name + "'"), name);
        EXPECT_THAT(succeed("devices"), HasSubstr(name));
    }
}

TEST_F(Devices, ThatAreNotThereAreRefusedBeforeAnythingIsWritten) {
    const Result result = run("render synthetic:sphere:8 --gpu abacus -o out.png");
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.err, testing::AllOf(HasSubstr("no GPU \"abacus\""), HasSubstr("0: ")));
    EXPECT_FALSE(std::filesystem::exists(folder / "out.png"));
    EXPECT_EQ(run(bench + "--gpu 0 --device cpu").status, 2);
}

TEST_F(Devices, AreNoneWithoutEglOrADisplay) {
    const Result result = run("devices --json", withoutEgl);
    EXPECT_EQ(result.status, 0);
    EXPECT_EQ(nlohmann::json::parse(result.out), nlohmann::json::array());
    EXPECT_THAT(result.err, HasSubstr("EGL finds no driver"));
}

TEST_F(Devices, ComeFromQtWithoutEglAndDrawTheSamePicture) {
    const std::string render = "render synthetic:marschner-lobb:21 --iso 0.4 --iso 0.6 --shadows --size 64x48 -o ";
    const Result result = run(render + "qt.png", withoutEgl + underX);
    if (result.err.find("neither GLX nor EGL") != std::string::npos) {
        GTEST_SKIP() << "This X server has no GLX.";
    }
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.out + result.err, testing::Not(HasSubstr("CPU tracer")));
    succeed(render + "egl.png");
    const auto isAlike = [](Colour a, Colour b) { return glm::distance(glm::vec4(a), glm::vec4(b)) < 3; };
    EXPECT_TRUE(std::ranges::equal(readPng("qt.png").pixels(), readPng("egl.png").pixels(), isAlike));
}

TEST_F(Devices, GetAReportFromTheSuiteWithoutAnInput) {
    const auto report = nlohmann::json::parse(succeed("bench --suite --size 320x180 --frames 1 --json"));
    EXPECT_EQ(report["renderer"], nlohmann::json::parse(succeed("devices --json"))[0]["name"]);
    EXPECT_EQ(report["pictures"].size(), 8);
    for (const auto& picture : report["pictures"]) {
        EXPECT_GT(picture["frame_ms"], 0) << picture;
        EXPECT_EQ(picture["stray_hits"], 0) << picture;
        EXPECT_FALSE(picture.contains("warning")) << picture;
    }
    EXPECT_EQ(run("bench").status, 2);
    EXPECT_EQ(run("bench --suite synthetic:sphere:8").status, 2);
}

}  // namespace

}  // namespace isocast::test
