#include "io/slices/picture.h"

#include <algorithm>

#include <fmt/format.h>

#include "io/common/checks.h"

namespace isocast {

std::string PictureShape::describe() const {
    return fmt::format("{}x{} of {}{}", size.x, size.y, sampleTypeName(type),
                       channels > 1 ? fmt::format(" in {} channels", channels) : "");
}

glm::ivec2 checkedPictureSize(std::uint32_t width, std::uint32_t height) {
    return checkedVolumeSize({width, height, 2});
}

void copyChannel(std::span<const std::byte> in, std::size_t first, std::size_t stride, std::size_t width,
                 std::span<std::byte> out) {
    const std::size_t run = stride == 1 ? out.size() : width;
    for (std::size_t done = 0; done < out.size(); done += run) {
        std::copy_n(&in[first * width + done * stride], run, &out[done]);
    }
}

}  // namespace isocast
