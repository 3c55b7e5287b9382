#include "math/srgb.h"

#include <gtest/gtest.h>

namespace isocast::test {
namespace {

TEST(Srgb, ReturnsEveryByteFromItsLinearValue) {
    for (int byte = 0; byte < 256; ++byte) {
        EXPECT_EQ(encodeSrgb(decodeSrgb(Colour(static_cast<std::uint8_t>(byte)))).r, byte);
    }
    EXPECT_EQ(encodeSrgb(glm::vec3(0.5)).r, 188);
}

}  // namespace
}  // namespace isocast::test
