#include "io/dicom/pixels/codestream_header.h"

#include <fmt/format.h>
#include <glm/ext/vector_uint2_sized.hpp>

#include "io/dicom/byte_reader.h"

namespace isocast::dicom {
namespace {

constexpr const char* damaged = "the header of its compressed pixels is damaged";

glm::u64vec2 readPair(ByteReader& reader) {
    const std::uint32_t x = reader.uint32();
    return {x, reader.uint32()};
}

}  // namespace

// ITU-T T.81, B.2.2, and T.87, C.2.2. A segment is 0xFF, its marker, and a length that counts itself.
CodestreamHeader parseJpegHeader(std::span<const std::byte> bytes) {
    constexpr std::uint16_t startOfImage = 0xFFD8;
    constexpr std::uint8_t baselineFrame = 0xC0;
    constexpr std::uint8_t losslessFrame = 0xC3;
    constexpr std::uint8_t jpegLsFrame = 0xF7;
    ByteReader reader(bytes, std::endian::big, damaged);
    if (reader.uint16() != startOfImage) {
        throw Error(damaged);
    }
    while (reader.uint8() == 0xFF) {
        std::uint8_t marker = reader.uint8();
        while (marker == 0xFF) {  // Fill bytes.
            marker = reader.uint8();
        }
        const std::size_t length = reader.uint16();
        if ((marker >= baselineFrame && marker <= losslessFrame) || marker == jpegLsFrame) {
            CodestreamHeader header{.bits = reader.uint8()};
            header.size.y = reader.uint16();
            header.size.x = reader.uint16();
            header.components = reader.uint8();
            return header;
        }
        if (length < 2) {
            break;
        }
        reader.skip(length - 2);
    }
    throw Error(damaged);
}

// ITU-T T.800, I.4. A box is a length that counts itself, a type, and its content.
std::span<const std::byte> unwrapJp2(std::span<const std::byte> bytes) {
    constexpr std::uint32_t signatureBoxLength = 12;
    constexpr std::uint32_t hasLongLength = 1;
    constexpr std::uint32_t boxHeaderLength = 8;
    ByteReader reader(bytes, std::endian::big, damaged);
    if (reader.uint32() != signatureBoxLength || reader.text(4) != "jP  ") {
        return bytes;
    }
    reader.skip(4);
    while (true) {
        const std::uint32_t length = reader.uint32();
        if (reader.text(4) == "jp2c") {
            reader.skip(length == hasLongLength ? 8 : 0);
            return reader.rest();
        }
        if (length < boxHeaderLength) {
            throw Error(damaged);
        }
        reader.skip(length - boxHeaderLength);
    }
}

// ITU-T T.800, A.5.1.
CodestreamHeader parseJpeg2000Header(std::span<const std::byte> codestream) {
    constexpr std::uint32_t startAndSizeMarkers = 0xFF4FFF51;
    constexpr std::uint16_t notSubsampled = 0x0101;
    constexpr std::size_t leastBytesPerTile = 14;
    ByteReader reader(codestream, std::endian::big, damaged);
    if (reader.uint32() != startAndSizeMarkers) {
        throw Error(damaged);
    }
    reader.skip(4);  // Length and capabilities.
    const glm::u64vec2 end = readPair(reader);
    const glm::u64vec2 start = readPair(reader);
    const glm::u64vec2 tileSize = readPair(reader);
    const glm::u64vec2 tileStart = readPair(reader);
    const int components = reader.uint16();
    const int depth = reader.uint8();

    std::uint64_t tiles = 1;
    for (int axis = 0; axis < 2; ++axis) {
        if (tileStart[axis] > start[axis] || start[axis] >= end[axis] || tileSize[axis] == 0) {
            throw Error(damaged);
        }
        tiles *= (end[axis] - tileStart[axis] + tileSize[axis] - 1) / tileSize[axis];
    }
    // OpenJPEG allocates for every tile before it looks for their data.
    if (tiles > codestream.size() / leastBytesPerTile || reader.uint16() != notSubsampled) {
        throw Error(damaged);
    }
    // The top bit of `depth` marks signed samples, and the other seven hold their number of bits less one.
    return {.size = end - start, .components = components, .bits = (depth & 0x7F) + 1, .isSigned = depth >= 0x80};
}

void requireMatch(const CodestreamHeader& header, const PixelFormat& format) {
    if (header.size != glm::uvec2(format.size) || header.components != 1 || header.bits > format.bitsAllocated()) {
        throw Error(fmt::format("its compressed pixels are {}x{}x{} of {} bits, but its header gives {}x{}x1 of {}",
                                header.size.x, header.size.y, header.components, header.bits, format.size.x,
                                format.size.y, format.bitsAllocated()));
    }
}

}  // namespace isocast::dicom
