#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string npy(std::string_view type, std::string_view shape, const std::string& data, bool inFortranOrder = false,
                int version = 1) {
    const std::string text = fmt::format("{{'descr': {}, 'fortran_order': {}, 'shape': {}, }}  \n", type,
                                         inFortranOrder ? "True" : "False", shape);
    const std::string length = ramp<std::uint32_t>(1, std::endian::little, static_cast<int>(text.size()));
    return "\x93NUMPY" + ramp<std::uint16_t>(1, std::endian::little, version) + length.substr(0, version == 1 ? 2 : 4) +
           text + data;
}

class Npy : public testing::Test {
protected:
    [[nodiscard]] std::filesystem::path write(const std::string& bytes) const { return folder.write("array", bytes); }

    TemporaryFolder folder;
};

TEST_F(Npy, GivesTheSameVolumeInEitherOrder) {
    std::string fortran;
    forEachPoint({4, 3, 2},
                 [&](glm::ivec3 index) { fortran += static_cast<char>(6 * index.x + 2 * index.y + index.z); });
    for (const std::string& bytes :
         {npy("'|u1'", "(4, 3, 2)", ramp<char>(24)), npy("'|u1'", "(4, 3, 2)", fortran, true)}) {
        const Dataset dataset = loadFrom(write(bytes));
        EXPECT_EQ(sampleAt(dataset, {1, 0, 3}), 19);
        EXPECT_TRUE(isRamp(dataset));
    }
}

TEST_F(Npy, PassesOverAnAxisOfLengthOne) {
    for (const char* shape : {"(2, 1, 3, 5)", "(2, 3, 1, 5)", "(1, 2, 1, 3, 5)", "(2, 1, 3, 5, 1)"}) {
        const Dataset dataset = loadFrom(write(npy("'|u1'", shape, ramp<char>(30))));
        EXPECT_EQ(dataset.volume->size(), glm::ivec3(5, 3, 2)) << shape;
        EXPECT_TRUE(isRamp(dataset)) << shape;
    }
}

TEST_F(Npy, ReadsEveryVersionAndKindOfNumber) {
    EXPECT_TRUE(isRamp(loadFrom(write(npy("'>f8'", "(2L, 2L, 2L)", ramp<double>(8, std::endian::big), false, 2)))));
    EXPECT_TRUE(isRamp(loadFrom(write(gzip(npy("'<i8'", "(2,2,2)", ramp<std::int64_t>(8), false, 3))))));
    EXPECT_TRUE(isRamp(loadFrom(write(npy("'>f2'", "(2,2,2)", ramp<std::uint16_t>(8, std::endian::big, 0x8000)))), 0,
                       -0x1p-24));
    EXPECT_EQ(sampleAt(loadFrom(write(npy("'|b1'", "(2,2,2)", ramp<char>(2) + std::string(6, '\0')))), {1, 0, 0}), 1);
}

TEST_F(Npy, TakesAFourthAxisForFramesUnlessTheLastIsShort) {
    const Dataset frames = loadFrom(write(npy("'|u1'", "(2, 2, 2, 5)", ramp<char>(40))), {.frame = 1});
    EXPECT_TRUE(isRamp(frames, 20));
    EXPECT_THAT(frames.warnings, ElementsAre(HasSubstr("(frame, z, y, x)")));
    EXPECT_TRUE(isRamp(loadFrom(write(npy("'|u1'", "(5, 2, 2, 3)", ramp<char>(60))), {.component = 2}), 2, 3));
}

TEST_F(Npy, RefusesWhatItCannotReadRight) {
    EXPECT_THAT(refusalOf(write(npy("'<c8'", "(2, 2, 2)", ""))), HasSubstr("<c8"));
    EXPECT_THAT(refusalOf(write(npy("[('a', '<f4')]", "(2, 2, 2)", ""))), HasSubstr("records"));
    EXPECT_THAT(refusalOf(write(npy("'<f4'", "(8,)", ramp<float>(8)))), HasSubstr("reshape"));
    EXPECT_THAT(refusalOf(write(npy("'<f4'", "(2, 2, 2)", ramp<float>(7)))), HasSubstr("32 bytes, but it has 28"));
    EXPECT_THAT(refusalOf(write(npy("'<f4'", "(2, 2, 2)", "").substr(0, 30))), HasSubstr("within its header"));
    EXPECT_THAT(refusalOf(write(npy("'<f8'", "(999999, 999999, 999999, 999999)", ""))),
                HasSubstr("more than any file"));
}

TEST_F(Npy, PassesOverAxesOfLengthOneThatWouldLieInSpace) {
    for (const char* shape : {"(4, 1, 3, 2)", "(1, 1, 4, 3, 2)", "(4, 3, 2, 1, 1)"}) {
        const Dataset dataset = loadFrom(write(npy("'|u1'", shape, ramp<char>(24))));
        EXPECT_EQ(sampleAt(dataset, {1, 0, 3}), 19) << shape;
        EXPECT_THAT(dataset.warnings, ElementsAre(HasSubstr("(4, 3, 2)")));
        EXPECT_THAT(dataset.info.files, ElementsAre(folder / "array"));
    }
}

}  // namespace
}  // namespace isocast::test
