#pragma once

#include <cstddef>

#include <glm/vec2.hpp>

#include "core/sample_array.h"

namespace isocast::dicom {

/// How each picture of a file is stored. DICOM calls a picture a frame; Isocast keeps that word for time points.
struct PixelFormat {
    glm::ivec2 size{0};
    SampleType type = SampleType::UInt16;
    bool isSigned = false;
    int bitsStored = 0;
    int highBit = 0;

    [[nodiscard]] std::size_t pixelCount() const { return static_cast<std::size_t>(size.x) * size.y; }
    [[nodiscard]] int bitsAllocated() const { return 8 * static_cast<int>(bytesPerSample(type)); }
};

/// Keeps the bits of each integer cell that hold its value, and extends the sign. The others may hold anything.
void extractStoredBits(SampleArray& cells, const PixelFormat& format);

}  // namespace isocast::dicom
