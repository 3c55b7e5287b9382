#include "io/dicom/pixels/modality_lut.h"

#include <algorithm>
#include <cmath>

#include "io/dicom/byte_reader.h"

namespace isocast::dicom {

double ModalityLut::operator()(double stored) const {
    const auto last = static_cast<double>(entries.size() - 1);
    return std::isnan(stored) ? stored : entries[static_cast<std::size_t>(std::clamp(stored - firstStored, 0.0, last))];
}

std::optional<ModalityLut> readModalityLut(const Attributes& attributes, bool pixelsAreSigned) {
    if (!attributes.has(tags::modalityLutSequence)) {
        return std::nullopt;
    }
    constexpr const char* incomplete = "its Modality LUT is incomplete; export the series again";
    const std::vector<std::byte> descriptorBytes = attributes.bytes(tags::lutDescriptor);
    ByteReader descriptor(descriptorBytes, std::endian::native, incomplete);
    const std::size_t count = descriptor.uint16();
    const std::uint16_t first = descriptor.uint16();
    const int bits = descriptor.uint16();
    ModalityLut lut{.firstStored = pixelsAreSigned ? static_cast<std::int16_t>(first) : first,
                    .entries = std::vector<std::uint16_t>(count == 0 ? 65536 : count)};

    const std::vector<std::byte> dataBytes = attributes.bytes(tags::lutData);
    ByteReader data(dataBytes, std::endian::native, incomplete);
    // Entries of 8 bits should take a byte each, but some writers give them two.
    const bool isPacked = bits == 8 && dataBytes.size() < 2 * lut.entries.size();
    std::ranges::generate(lut.entries, [&]() -> std::uint16_t { return isPacked ? data.uint8() : data.uint16(); });
    return lut;
}

}  // namespace isocast::dicom
