#pragma once

#include <cstddef>
#include <span>

#include <glm/vec2.hpp>

#include "io/dicom/pixels/pixel_format.h"

// A decoder trusts either the DICOM header or the compressed data, and skews the picture or overruns its buffer if
// they differ. These functions let the two be compared first. Each throws Error for bytes that it cannot accept.

namespace isocast::dicom {

struct CodestreamHeader {
    glm::uvec2 size{0};
    int components = 0;
    int bits = 0;
    bool isSigned = false;  ///< Only JPEG 2000 can say so.
};

/// Of JPEG or JPEG-LS.
[[nodiscard]] CodestreamHeader parseJpegHeader(std::span<const std::byte> bytes);

/// The JPEG 2000 codestream within the boxes of a JP2 file, or `bytes` if they are no such file.
[[nodiscard]] std::span<const std::byte> unwrapJp2(std::span<const std::byte> bytes);
[[nodiscard]] CodestreamHeader parseJpeg2000Header(std::span<const std::byte> codestream);

/// The codestream must have one component of the format's size that fits its cells.
void requireMatch(const CodestreamHeader& header, const PixelFormat& format);

}  // namespace isocast::dicom
