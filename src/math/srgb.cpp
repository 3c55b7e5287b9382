#include "math/srgb.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace isocast {
namespace {

/// Fine enough that every byte comes back from its own linear value.
constexpr int linearSteps = 1 << 14;

const auto linearOfByte = []() noexcept {
    std::array<float, 256> table{};
    for (std::size_t byte = 0; byte < table.size(); ++byte) {
        const float encoded = static_cast<float>(byte) / 255;
        table[byte] = encoded < 0.04045F ? encoded / 12.92F : std::pow((encoded + 0.055F) / 1.055F, 2.4F);
    }
    return table;
}();

const auto byteOfLinear = []() noexcept {
    std::array<std::uint8_t, linearSteps + 1> table{};
    for (std::size_t step = 0; step < table.size(); ++step) {
        const float linear = static_cast<float>(step) / linearSteps;
        const float encoded = linear < 0.0031308F ? 12.92F * linear : 1.055F * std::pow(linear, 1 / 2.4F) - 0.055F;
        table[step] = static_cast<std::uint8_t>(std::lround(255 * encoded));
    }
    return table;
}();

}  // namespace

Colour encodeSrgb(glm::vec3 linear) {
    const auto encode = [](float value) {
        return byteOfLinear[value > 0 ? static_cast<std::size_t>(std::min(value, 1.0F) * (linearSteps + 0.5F)) : 0];
    };
    return {encode(linear.r), encode(linear.g), encode(linear.b), 255};
}

glm::vec4 premultiply(Colour colour) {
    return glm::vec4(decodeSrgb(colour), 1) * (static_cast<float>(colour.a) / 255);
}

Colour unpremultiply(glm::vec4 premultiplied, Colour ifTransparent) {
    if (premultiplied.a <= 0) {
        return ifTransparent;
    }
    Colour colour = encodeSrgb(glm::vec3(premultiplied) / premultiplied.a);
    colour.a = static_cast<std::uint8_t>(std::min(255 * premultiplied.a + 0.499F, 255.0F));
    return colour;
}

glm::vec3 decodeSrgb(Colour colour) {
    return {linearOfByte[colour.r], linearOfByte[colour.g], linearOfByte[colour.b]};
}

}  // namespace isocast
