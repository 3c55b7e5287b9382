#include "io/mrc/header.h"

#include <algorithm>
#include <array>

#include "core/assertion.h"

namespace isocast::mrc {
namespace {

/// The four-byte words of a header, numbered from 1 as in the specification.
struct Words {
    std::string_view bytes;
    std::endian endian;

    template <typename T>
    [[nodiscard]] T at(std::size_t word) const {
        std::array<char, 4> value{};
        bytes.copy(value.data(), value.size(), 4 * (word - 1));
        if (endian != std::endian::native) {
            std::ranges::reverse(value);
        }
        return std::bit_cast<T>(value);
    }

    template <typename T>
    [[nodiscard]] glm::vec<3, T> triple(std::size_t word) const {
        return {at<T>(word), at<T>(word + 1), at<T>(word + 2)};
    }

    /// Of the sizes, the mode and the first axis, which are all small in the right byte order.
    [[nodiscard]] std::uint32_t largestCount() const {
        return std::max({at<std::uint32_t>(1), at<std::uint32_t>(2), at<std::uint32_t>(3), at<std::uint32_t>(4),
                         at<std::uint32_t>(17)});
    }
};

}  // namespace

Header parseHeader(std::string_view bytes) {
    assertThat(bytes.size() == headerBytes);
    // The byte order is not taken from MACHST, which old files lack and some writers get wrong.
    const Words little{bytes, std::endian::little};
    const Words big{bytes, std::endian::big};
    const Words& words = little.largestCount() <= big.largestCount() ? little : big;

    constexpr int imodStamp = 1146047817;
    constexpr int signedBytesFlag = 1;
    constexpr int standardOriginFlag = 4;
    Header header{.endian = words.endian,
                  .size = words.triple<int>(1),
                  .mode = words.at<int>(4),
                  .start = words.triple<int>(5),
                  .intervals = words.triple<int>(8),
                  .cellLengths = words.triple<float>(11),
                  .cellDegrees = words.triple<float>(14),
                  .axes = words.triple<int>(17),
                  .min = words.at<float>(20),
                  .max = words.at<float>(21),
                  .spaceGroup = words.at<int>(23),
                  .extendedBytes = words.at<int>(24),
                  .hasStamp = bytes.substr(208, 3) == "MAP",
                  .isFromImod = words.at<int>(39) == imodStamp};
    const int imodFlags = words.at<int>(40);
    header.imodBytesAreSigned = (imodFlags & signedBytesFlag) != 0;
    if (header.hasStamp) {
        // IMOD's own origin is that of the world as seen from the first sample.
        const bool isNegated = header.isFromImod && (imodFlags & standardOriginFlag) == 0;
        header.origin = (isNegated ? -1.0 : 1.0) * glm::dvec3(words.triple<float>(50));
    }
    return header;
}

}  // namespace isocast::mrc
