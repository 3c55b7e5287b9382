#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "io/dicom/pixels/pixel_format.h"

namespace isocast::dicom {

/// The stored values of one picture, from a codestream or a JP2 file. Adds to `warnings`. Throws Error.
[[nodiscard]] SampleArray decodeJpeg2000(std::span<const std::byte> bytes, const PixelFormat& format,
                                         std::vector<std::string>& warnings);

}  // namespace isocast::dicom
