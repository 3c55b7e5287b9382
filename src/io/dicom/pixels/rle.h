#pragma once

#include <cstddef>
#include <span>

#include "io/dicom/pixels/pixel_format.h"

namespace isocast::dicom {

/// The cells of one picture in DICOM's run-length encoding. Throws Error unless the runs fill it exactly.
[[nodiscard]] SampleArray decodeRle(std::span<const std::byte> bytes, const PixelFormat& format);

}  // namespace isocast::dicom
