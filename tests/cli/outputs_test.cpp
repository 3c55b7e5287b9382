#include <gmock/gmock.h>

#include "cli/program.h"

namespace isocast::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

class Outputs : public Program {
protected:
    /// The command is refused, and the file stays as it is.
    void expectSpared(const std::string& arguments, const std::string& file) {
        const std::string before = readFile(folder / file);
        const Result result = run(arguments);
        EXPECT_EQ(result.status, 1) << arguments;
        EXPECT_THAT(result.err, HasSubstr("choose another name")) << arguments;
        EXPECT_TRUE(!before.empty() && readFile(folder / file) == before) << arguments;
    }

    const std::string small = " --device cpu --size 8x8 ";
};

TEST_F(Outputs, NeverReplaceTheSlicesThatWereRead) {
    fs::create_directory(folder / "slices");
    succeed("render synthetic:marschner-lobb:9" + small + "--no-scene --turntable 4 -o slices/slice.png");
    fs::remove(folder / "slices/slice-000.png");
    expectSpared("render slices/" + small + "--turntable 12 -o slices/slice.png", "slices/slice-002.png");
    EXPECT_FALSE(fs::exists(folder / "slices/slice-000.png")) << "not even the first frame is written";
    expectSpared("compare slices --kernels trilinear -o slices/slice-001.png", "slices/slice-001.png");
}

TEST_F(Outputs, NeverReplaceDetachedDataOrASidecarUnderAnyName) {
    folder.write("v.nhdr", "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 2 2 2\nencoding: raw\ndata file: v.bin\n");
    folder.write("v.bin", "ABCDEFGH");
    fs::create_symlink("v.bin", folder / "link.stl");
    fs::create_hard_link(folder / "v.bin", folder / "twin");
    for (const char* flags : {"-o v.bin", "-o a.png --hits v.bin", "-o a.png --save-scene twin"}) {
        expectSpared("render v.nhdr" + small + flags, "v.bin");
    }
    expectSpared("compare v.nhdr --kernels trilinear --report ./v.bin", "v.bin");
    expectSpared("convert v.nhdr -o v.bin", "v.bin");
    expectSpared("mesh v.nhdr -o link.stl", "v.bin");
    EXPECT_FALSE(fs::exists(folder / "a.png"));

    folder.write("w.dat", "ObjectFileName: w.raw\nResolution: 2 2 2\nFormat: UCHAR\n");
    folder.write("w.raw", "ABCDEFGH");
    expectSpared("render w.raw" + small + "-o a.png --hits w.dat", "w.dat");
}

TEST_F(Outputs, ReplaceTheSceneThatWasOpenedWithItsOwnKindAlone) {
    succeed("render synthetic:sphere:8" + small + "-o shot.png --save-scene scene.json");
    succeed("render shot.png --iso 0.1 -o shot.png");
    succeed("render scene.json --iso 0.1 -o a.png --save-scene scene.json");
    expectSpared("render scene.json -o scene.json", "scene.json");
    expectSpared("render scene.json -o a.png --hits scene.json", "scene.json");
    expectSpared("render shot.png -o a.png --save-scene shot.png", "shot.png");
}

TEST_F(Outputs, AreCheckedBeforeTheInputIsRead) {
    for (const char* command :
         {"render absent.nrrd -o a.png --hits", "compare absent.nrrd --report", "convert absent.nrrd -o"}) {
        EXPECT_THAT(run(std::string(command) + " nowhere/out").err, HasSubstr("nowhere/out: cannot be written"));
    }
    EXPECT_EQ(run("render synthetic:sphere:8 --turntable 3 -o a.png --hits a-002.png").status, 2);
}

TEST_F(Outputs, AreWrittenWhateverBecomesOfStandardError) {
    const std::string warns = "render synthetic:sphere:8 --iso 99" + small;
    succeed(warns + "-o plain.png");
    for (const char* redirection : {"2>/dev/full", "2>&-"}) {
        EXPECT_EQ(run(warns + "-o again.png " + redirection).status, 0);
        EXPECT_EQ(readFile(folder / "again.png"), readFile(folder / "plain.png"));
        fs::remove(folder / "again.png");
    }
}

TEST_F(Outputs, HaveStatedLimitsOnRaysAndFrames) {
    EXPECT_THAT(run("render synthetic:sphere:8 -o a.png --samples 2000000000").err, HasSubstr("from 1 to 65536"));
    EXPECT_THAT(run("render synthetic:sphere:8 -o a.png --turntable 2000000000").err, HasSubstr("from 1 to 100000"));
}

}  // namespace

}  // namespace isocast::test
