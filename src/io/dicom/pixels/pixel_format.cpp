#include "io/dicom/pixels/pixel_format.h"

#include <type_traits>

namespace isocast::dicom {

void extractStoredBits(SampleArray& cells, const PixelFormat& format) {
    const int above = format.bitsAllocated() - 1 - format.highBit;
    const int unused = format.bitsAllocated() - format.bitsStored;
    cells.visit([&]<typename T>(std::span<T> all) {
        if constexpr (std::is_integral_v<T>) {
            for (T& cell : all) {
                // Shifting left drops the bits above the sample. Shifting right drops those below, and extends a sign.
                cell = static_cast<T>(static_cast<T>(cell << above) >> unused);
            }
        }
    });
}

}  // namespace isocast::dicom
