#include <algorithm>
#include <numeric>

#include <gtest/gtest.h>

#include "dataset/hounsfield.h"
#include "support/phantom.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

TEST(Histogram, CountsEachLevelOfIntegersInABinOfItsOwn) {
    SampleArray samples(SampleType::Int16, 1000);
    std::ranges::generate(samples.as<std::int16_t>(), [next = 0]() mutable { return next++ % 100; });
    const Histogram histogram = histogramOf(Volume(glm::ivec3(10), std::move(samples), {}, {-0.3, 7}));
    EXPECT_EQ(histogram.counts, std::vector<std::size_t>(100, 10));
    EXPECT_EQ(histogram.binOf(7), 99);
}

TEST(Histogram, ReadsAFairPartOfALargeVolumeAndLeavesOutMissingSamples) {
    const Dataset slab = sampleField({8, 100, 100}, [](glm::dvec3 p) { return p.x < 4 ? NAN : p.z < 25 ? 1.0 : 0.0; });
    const Histogram histogram = histogramOf(*slab.volume, 16'000);
    EXPECT_EQ(std::reduce(histogram.counts.begin(), histogram.counts.end()), 8000);
    EXPECT_NEAR(static_cast<double>(histogram.counts.back()) / 8000, 0.25, 0.04);  // Four standard deviations.
}

TEST(Hounsfield, IsFoundInAScanThatIsStoredShiftedOrScaled) {
    for (const ValueScale stored : {ValueScale(), ValueScale{1, 1024}, ValueScale{1 / 2000.0, 0.5}}) {
        const Dataset head = phantom(stored);
        const ValueScale found = hounsfieldScale(head, histogramOf(*head.volume)).value();
        EXPECT_NEAR(found(skinHounsfield), stored(skinHounsfield), 2 * stored.slope);
        EXPECT_NEAR(found(boneHounsfield), stored(boneHounsfield), 2 * stored.slope);
    }
    const Dataset mask = sampleField(glm::ivec3(8), [](glm::dvec3 p) { return p.x < 4 ? 1 : 0; });
    EXPECT_FALSE(hounsfieldScale(mask, histogramOf(*mask.volume)));
}

TEST(Hounsfield, IsNotSoughtInWhatSaysThatItIsNoCt) {
    const std::vector<std::function<void(Dataset&)>> signs{
        [](Dataset& data) { data.info.format = "MRC"; }, [](Dataset& data) { data.units.length = "angstrom"; },
        [](Dataset& data) { data.units.length = "um"; }, [](Dataset& data) { data.info.modality = "US"; }};
    for (const auto& giveSign : signs) {
        Dataset other = phantom();
        giveSign(other);
        EXPECT_FALSE(hounsfieldScale(other, histogramOf(*other.volume)));
    }
}

}  // namespace
}  // namespace isocast::test
