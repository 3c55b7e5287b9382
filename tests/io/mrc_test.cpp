#include <gmock/gmock.h>

#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Mrc : public testing::Test {
protected:
    /// 2 columns, 3 rows and 4 sections, 1, 2 and 3 apart along X, Y and Z.
    Mrc() { begin(std::endian::little); }

    void begin(std::endian order) {
        endian = order;
        header.assign(1024, '\0');
        set<int>(1, {2, 3, 4, 1, 0, 0, 0, 10, 10, 10});
        set<float>(11, {10, 20, 30, 90, 90, 90});
        set<int>(17, {1, 2, 3});
        header.replace(208, 4, "MAP ");
    }
    /// Words are numbered from 1.
    template <typename T>
    void set(std::size_t word, std::initializer_list<int> values) {
        for (const int value : values) {
            header.replace(4 * (word++ - 1), 4, ramp<T>(1, endian, value));
        }
    }
    [[nodiscard]] std::string shorts() const { return ramp<std::int16_t>(24, endian); }
    [[nodiscard]] std::filesystem::path write(const std::string& data) const {
        return folder.write("map", header + data);
    }

    TemporaryFolder folder;
    std::endian endian = std::endian::little;
    std::string header;
};

TEST_F(Mrc, PutsEveryAxisOrderInXyzInEitherByteOrder) {
    for (const std::endian order : {std::endian::little, std::endian::big}) {
        std::array axes{1, 2, 3};
        do {
            begin(order);
            set<int>(17, {axes[0], axes[1], axes[2]});
            set<int>(5, {-5, 6, 7});
            const Dataset dataset = loadFrom(write(shorts()));
            forEachPoint({2, 3, 4}, [&](glm::ivec3 stored) {
                glm::dvec3 world(0);
                for (int axis = 0; axis < 3; ++axis) {
                    world[axes[axis] - 1] = (stored + glm::ivec3(-5, 6, 7))[axis] * axes[axis];
                }
                EXPECT_EQ(sampleAt(dataset, world), stored.x + 2 * stored.y + 6 * stored.z);
            });
            EXPECT_EQ(dataset.volume->placement().spacing(), glm::dvec3(1, 2, 3));
        } while (std::ranges::next_permutation(axes).found);
    }
}

TEST_F(Mrc, PlacesASkewedCellByItsOriginBeforeItsStart) {
    set<float>(16, {120});
    set<float>(50, {100, 200, 300});
    set<int>(5, {1, 1, 1});
    const Dataset dataset = loadFrom(write(shorts()));
    EXPECT_EQ(sampleAt(dataset, {100, 201.7321, 303}), 9);
    EXPECT_THAT(dataset.warnings, ElementsAre(HasSubstr("disagree")));
}

TEST_F(Mrc, ReadsEveryMode) {
    set<int>(4, {2});
    EXPECT_TRUE(isRamp(loadFrom(write(ramp<float>(24)))));
    set<int>(4, {6});
    EXPECT_TRUE(isRamp(loadFrom(write(ramp<std::uint16_t>(24, endian, 40000))), 40000));
    set<int>(4, {12});
    EXPECT_TRUE(isRamp(loadFrom(write(ramp<std::uint16_t>(24, endian, 0x6400))), 1024));
}

TEST_F(Mrc, TellsSignedBytesFromUnsigned) {
    const std::string bytes = ramp<std::uint8_t>(24, endian, 200);
    set<int>(4, {0});
    EXPECT_TRUE(isRamp(loadFrom(write(bytes)), -56));
    set<float>(20, {200, 223});
    EXPECT_TRUE(isRamp(loadFrom(write(bytes)), 200));
    set<int>(39, {1146047817, 1});
    EXPECT_TRUE(isRamp(loadFrom(write(bytes)), -56));
    set<int>(40, {0});
    EXPECT_TRUE(isRamp(loadFrom(write(bytes)), 200));
}

TEST_F(Mrc, IsToldInGzipAndWithoutItsStamp) {
    set<int>(24, {8});
    EXPECT_TRUE(isRamp(loadFrom(folder.write("packed", gzip(header + "extended" + shorts())))));
    set<int>(53, {0});
    EXPECT_TRUE(isRamp(loadFrom(write("extended" + shorts()))));
}

TEST_F(Mrc, TakesAStackOfVolumesForFrames) {
    set<int>(10, {2});
    set<int>(23, {401});
    EXPECT_TRUE(isRamp(loadFrom(write(shorts()), {.frame = 1}), 12));
}

TEST_F(Mrc, RefusesWhatItCannotReadRight) {
    EXPECT_THAT(refusalOf(folder.write("a.MRC", header.substr(0, 500))), HasSubstr("within its header"));
    set<int>(1, {900000, 900000, 900000});
    EXPECT_THAT(refusalOf(write(shorts())), HasSubstr("cut short"));
    set<float>(14, {10, 10, 170});
    EXPECT_THAT(refusalOf(write(shorts())), HasSubstr("angles"));
    set<int>(4, {4});
    EXPECT_THAT(refusalOf(write(shorts())), HasSubstr("mode is 4"));
}

TEST_F(Mrc, IsInAngstromsIfItHasACell) {
    EXPECT_EQ(loadFrom(write(shorts())).units.length, "angstrom");
    set<float>(11, {0, 0, 0});
    EXPECT_EQ(loadFrom(write(shorts())).units.length, "");
    EXPECT_THAT(loadFrom(write(shorts())).info.files, ElementsAre(folder / "map"));
}

}  // namespace
}  // namespace isocast::test
