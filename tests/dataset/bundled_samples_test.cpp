#include "dataset/bundled_samples.h"

#include <gmock/gmock.h>

#include "core/point_set.h"
#include "support/loading.h"

namespace isocast::test {
namespace {

TEST(BundledSamples, StillOpenPlumeButDoNotOfferIt) {
    const UnpackedSample sample({"sample:plume"});
    EXPECT_EQ(loadFrom(sample.input().source).points->points.size(), 3000);
    EXPECT_EQ(std::ranges::count(bundledSamples(), "plume", &BundledSample::name), 0);
}

}  // namespace
}  // namespace isocast::test
