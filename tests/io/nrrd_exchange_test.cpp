// What goes out as NRRD, and the derivatives that come in.
#include <limits>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "io/writers/nrrd_writer.h"
#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {
namespace {

using testing::HasSubstr;

class NrrdExchange : public testing::Test {
protected:
    /// Writes and reads 2x3x4 samples, of which the floating-point types miss one. Returns the type that was read.
    [[nodiscard]] SampleType roundTrip(SampleType type, ValueScale scale, bool anatomical) const {
        const glm::ivec3 size(2, 3, 4);
        const Placement placement({0.1, -1e-7, 1.0 / 3}, {{0, 0.7, 0}, {-1.1, 0, 0}, {0.3, 0, 2.0 / 3}});
        SampleArray samples(type, pointCount(size));
        samples.visit([]<typename T>(std::span<T> all) {
            std::ranges::generate(all, [next = T{}]() mutable { return ++next; });
            all[5] = std::numeric_limits<T>::quiet_NaN();
        });
        const auto volume = std::make_shared<Volume>(size, std::move(samples), placement, scale);
        writeNrrd(folder / "out.nrrd", {.volume = volume, .units = {.value = "HU", .isAnatomical = anatomical}});

        const Dataset read = loadFrom(folder / "out.nrrd");
        EXPECT_EQ(read.units.isAnatomical, anatomical);
        EXPECT_EQ(read.units.value, "HU");
        EXPECT_EQ(read.volume->size(), size);
        EXPECT_EQ(read.volume->placement().origin(), placement.origin());
        EXPECT_EQ(read.volume->placement().steps(), placement.steps());
        forEachPoint(size, [&](glm::ivec3 point) {
            EXPECT_EQ(read.volume->at(point), volume->at(point));
            EXPECT_EQ(read.volume->isMissing(point), volume->isMissing(point));
        });
        return read.volume->samples().type();
    }

    /// Component c of the first sample is c.
    [[nodiscard]] std::filesystem::path withComponents(int count, std::string_view space = "space: LPS") const {
        return folder.write("in.nrrd", fmt::format("NRRD0005\ntype: uchar\ndimension: 4\nsizes: {} 2 2 2\n{}\n"
                                                   "kinds: vector domain domain domain\nencoding: raw\n"
                                                   "space directions: none (0,1,0) (2,0,0) (0,0,3)\n\n{}",
                                                   count, space, ramp<char>(8 * count)));
    }

    TemporaryFolder folder;
    const Input stored{.derivatives = Derivatives::Stored};
};

TEST_F(NrrdExchange, EveryTypeReadsBackAsItWasWritten) {
    for (const SampleType type : allSampleTypes) {
        EXPECT_EQ(roundTrip(type, {}, /*anatomical=*/false), type);
        EXPECT_EQ(roundTrip(type, {0.1, -1024}, /*anatomical=*/true), SampleType::Float64);
    }
}

TEST_F(NrrdExchange, ReadsStoredDerivativesOnlyOnRequest) {
    EXPECT_TRUE(loadFrom(withComponents(4)).derivatives.stored.empty());
    const Dataset dataset = loadFrom(withComponents(4), stored);
    EXPECT_TRUE(isRamp(dataset, 0, 4));
    ASSERT_EQ(dataset.derivatives.stored.size(), 3);
    EXPECT_TRUE(isRamp({.volume = dataset.derivatives.stored.back()}, 3, 4));
}

TEST_F(NrrdExchange, TurnsDerivativesIntoLpsMillimetres) {
    const Dataset dataset = loadFrom(withComponents(10, "space: RAS\nspace units: \"cm\" \"cm\" \"cm\""), stored);
    std::vector<double> derivatives;
    derivatives.reserve(9);
    for (const auto& derivative : dataset.derivatives.stored) {
        derivatives.push_back(derivative->at({0, 0, 0}));
    }
    EXPECT_THAT(derivatives,
                testing::Pointwise(testing::DoubleEq(), {-0.1, -0.2, 0.3, 0.04, 0.05, -0.06, 0.07, -0.08, 0.09}));
}

TEST_F(NrrdExchange, RefusesDerivativesThatAreNotThere) {
    EXPECT_THAT(refusalOf(withComponents(3), stored), HasSubstr("4 or 10 components where it has 3"));
    EXPECT_THAT(refusalOf(withComponents(4), {.component = 1, .derivatives = Derivatives::Stored}),
                HasSubstr("--component can only be 0"));
}

TEST_F(NrrdExchange, KeepsTheUnitOfLength) {
    Dataset dataset = loadFrom(withComponents(4, "space dimension: 3"));
    for (const char* unit : {"", "um", "angstrom", "light year", "a\"b", R"(a\"b\)", "k\u00E9"}) {
        dataset.units.length = unit;
        writeNrrd(folder / "out.nrrd", dataset);
        const Dataset read = loadFrom(folder / "out.nrrd");
        EXPECT_EQ(read.units.length, unit);
        EXPECT_EQ(read.volume->placement().steps(), dataset.volume->placement().steps());
    }
}

}  // namespace
}  // namespace isocast::test
