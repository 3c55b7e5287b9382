#include "io/dicom/pixels/rle.h"

#include <vector>

#include "io/dicom/byte_reader.h"

// DICOM PS3.5, annex G. DCMTK's own decoder takes no notice of surplus runs, and so skews a picture whose header lies.

namespace isocast::dicom {
namespace {

constexpr const char* mismatch = "its run-length data does not have the size that its header gives";

std::vector<std::byte> unpackSegment(std::span<const std::byte> segment, std::size_t length) {
    ByteReader reader(segment, std::endian::little, mismatch);
    std::vector<std::byte> unpacked;
    // A last byte alone is padding.
    while (reader.rest().size() > 1 && unpacked.size() <= length + 1) {
        const std::size_t code = reader.uint8();
        if (code < 128) {
            const std::span<const std::byte> literal = reader.take(code + 1);
            unpacked.insert(unpacked.end(), literal.begin(), literal.end());
        } else if (code > 128) {
            unpacked.resize(unpacked.size() + 257 - code, reader.take(1).front());
        }
    }
    // Some encoders pad before they pack.
    if (unpacked.size() != length && unpacked.size() != length + 1) {
        throw Error(mismatch);
    }
    return unpacked;
}

}  // namespace

SampleArray decodeRle(std::span<const std::byte> bytes, const PixelFormat& format) {
    const std::size_t width = bytesPerSample(format.type);
    ByteReader header(bytes, std::endian::little, mismatch);
    if (header.uint32() != width) {
        throw Error(mismatch);
    }
    SampleArray cells(format.type, format.pixelCount());
    const std::span<std::byte> cellBytes = cells.bytes();
    // Each segment holds one byte of every cell, the most significant first.
    std::size_t start = header.uint32();
    for (std::size_t segment = 0; segment < width; ++segment) {
        const std::size_t end = segment + 1 < width ? header.uint32() : bytes.size();
        if (start > end || end > bytes.size()) {
            throw Error(mismatch);
        }
        const std::vector<std::byte> unpacked = unpackSegment(bytes.subspan(start, end - start), cells.count());
        const std::size_t place = std::endian::native == std::endian::big ? segment : width - 1 - segment;
        for (std::size_t cell = 0; cell < cells.count(); ++cell) {
            cellBytes[cell * width + place] = unpacked[cell];
        }
        start = end;
    }
    return cells;
}

}  // namespace isocast::dicom
