#include "io/dicom/pixels/pixel_data.h"

#include <algorithm>
#include <array>
#include <limits>

#include <dcmtk/config/osconfig.h>
#include <dcmtk/dcmdata/dccodec.h>
#include <dcmtk/dcmdata/dcdatset.h>
#include <dcmtk/dcmdata/dcdeftag.h>
#include <dcmtk/dcmdata/dcpixel.h>
#include <dcmtk/dcmdata/dcpixseq.h>
#include <dcmtk/dcmdata/dcpxitem.h>
#include <fmt/format.h>

#include "core/error.h"
#include "io/common/checks.h"
#include "io/dicom/pixels/codestream_header.h"
#include "io/dicom/pixels/jpeg2000.h"
#include "io/dicom/pixels/rle.h"

namespace isocast::dicom {
namespace {

void require(const OFCondition& status) {
    if (status.bad()) {
        throw Error(fmt::format("its pixels cannot be decoded ({})", status.text()));
    }
}

void copyValue(DcmElement& element, std::size_t offset, std::span<std::byte> into) {
    require(element.getPartialValue(into.data(), static_cast<Uint32>(offset), static_cast<Uint32>(into.size())));
}

DcmTagKey pixelTagFor(SampleType type) {
    if (type == SampleType::Float32) {
        return DCM_FloatPixelData;
    }
    return type == SampleType::Float64 ? DCM_DoubleFloatPixelData : DCM_PixelData;
}

bool isJpeg2000(E_TransferSyntax syntax) {
    return syntax == EXS_JPEG2000LosslessOnly || syntax == EXS_JPEG2000;
}

/// Whether what follows the `needed` bytes is zeros, and too few for a further row or column of the pictures.
bool isPadding(DcmElement& element, std::uint64_t needed, const PixelFormat& format) {
    const std::uint64_t rowBytes = format.size.x * bytesPerSample(format.type);
    const std::uint64_t columnBytes = needed / format.size.x;
    const std::uint64_t surplus = element.getLength() - std::min<std::uint64_t>(needed, element.getLength());
    if (surplus >= rowBytes || surplus % columnBytes == 0) {
        return false;
    }
    std::vector<std::byte> rest(surplus);
    copyValue(element, needed, rest);
    return std::ranges::all_of(rest, [](std::byte value) { return value == std::byte{0}; });
}

/// Empty if the pixels are not compressed.
std::vector<DcmElement*> fragmentsOf(DcmElement& element, E_TransferSyntax syntax) {
    std::vector<DcmElement*> fragments;
    auto* const pixels = dynamic_cast<DcmPixelData*>(&element);
    DcmPixelSequence* items = nullptr;
    if (pixels != nullptr && pixels->getEncapsulatedRepresentation(syntax, nullptr, items).good()) {
        // The first item is the table of offsets.
        for (DcmObject* item = items->nextInContainer(nullptr); (item = items->nextInContainer(item)) != nullptr;) {
            fragments.push_back(static_cast<DcmElement*>(item));
        }
    }
    return fragments;
}

/// The table of offsets is often empty, so a picture is known by beginning with the same markers as the first.
std::vector<std::vector<DcmElement*>> groupFragments(const std::vector<DcmElement*>& fragments,
                                                     std::size_t pictureCount, E_TransferSyntax syntax) {
    const auto markers = [length = isJpeg2000(syntax) ? 4U : 2U](DcmElement* fragment) {
        std::array<std::byte, 4> start{};
        copyValue(*fragment, 0, std::span(start).first(std::min(length, fragment->getLength())));
        return start;
    };
    std::vector<std::vector<DcmElement*>> pictures;
    for (DcmElement* fragment : fragments) {
        if (pictures.empty() || fragments.size() == pictureCount ||
            (pictureCount > 1 && markers(fragment) == markers(fragments.front()))) {
            pictures.emplace_back();
        }
        pictures.back().push_back(fragment);
    }
    if (pictures.size() != pictureCount) {
        throw Error(fmt::format("it should hold {} compressed frames, but holds {}; export the series again",
                                pictureCount, pictures.size()));
    }
    return pictures;
}

/// JPEG and JPEG-LS. The picture gets a dataset of its own, since DCMTK decodes all of a dataset at once.
SampleArray decodeJpeg(std::span<const std::byte> bytes, const PixelFormat& format, E_TransferSyntax syntax) {
    const CodestreamHeader header = parseJpegHeader(bytes);
    requireMatch(header, format);
    SampleArray cells(header.bits > 8 ? SampleType::UInt16 : SampleType::UInt8, format.pixelCount());
    const auto cellBits = static_cast<int>(8 * bytesPerSample(cells.type()));

    DcmDataset dataset;
    for (const auto& [key, value] : {std::pair{DCM_Columns, format.size.x},
                                     {DCM_Rows, format.size.y},
                                     {DCM_SamplesPerPixel, 1},
                                     {DCM_BitsAllocated, cellBits},
                                     {DCM_BitsStored, header.bits},
                                     {DCM_HighBit, header.bits - 1},
                                     {DCM_PixelRepresentation, 0}}) {
        require(dataset.putAndInsertUint16(key, static_cast<Uint16>(value)));
    }
    require(dataset.putAndInsertString(DCM_PhotometricInterpretation, "MONOCHROME2"));
    // Each part belongs to the one that it is inserted in.
    auto* const pixels = new DcmPixelData(DCM_PixelData);
    dataset.insert(pixels);
    auto* const items = new DcmPixelSequence(DCM_PixelSequenceTag);
    pixels->putOriginalRepresentation(syntax, nullptr, items);
    items->insert(new DcmPixelItem(DCM_PixelItemTag));
    auto* const fragment = new DcmPixelItem(DCM_PixelItemTag);
    items->insert(fragment);
    require(fragment->putUint8Array(reinterpret_cast<const Uint8*>(bytes.data()), bytes.size()));
    require(dataset.chooseRepresentation(EXS_LittleEndianExplicit, nullptr));
    copyValue(*pixels, 0, cells.bytes());

    // The codestream may be narrower than the header's cells.
    SampleArray widened(format.type, cells.count());
    widened.visit([&]<typename T>(std::span<T> to) {
        const auto convert = [&](auto from) {
            std::ranges::transform(from, to.begin(), [](auto cell) { return static_cast<T>(cell); });
        };
        cellBits == 8 ? convert(cells.as<std::uint8_t>()) : convert(cells.as<std::uint16_t>());
    });
    return widened;
}

}  // namespace

PixelData::PixelData(const DcmtkFile& file, const PixelFormat& format, std::size_t pictureCount)
    : format_(format), syntax_(file.dataset().getOriginalXfer()) {
    if (file.dataset().findAndGetElement(pixelTagFor(format.type), element_).bad()) {
        throw Error("it has no pixel data; it may be cut short, so copy it again");
    }
    const DcmXfer syntax(file.dataset().getOriginalXfer());
    const E_TransferSyntax kind = syntax.getXfer();
    const std::uint64_t needed = checkedProduct(format.pixelCount() * bytesPerSample(format.type), pictureCount);
    if (const std::vector<DcmElement*> fragments = fragmentsOf(*element_, kind); !fragments.empty()) {
        if (kind != EXS_RLELossless && !isJpeg2000(kind) &&
            !DcmCodecList::canChangeCoding(kind, EXS_LittleEndianExplicit)) {
            throw Error(fmt::format("its compression, {}, is not supported; export the series uncompressed",
                                    syntax.getXferName()));
        }
        if (needed / pictureCount > std::numeric_limits<std::int32_t>::max()) {
            throw Error("each of its compressed frames would unpack to over 2 GiB; export the series again");
        }
        compressed_ = groupFragments(fragments, pictureCount, kind);
        return;
    }
    const std::uint64_t found = element_->getLength();
    isPadded_ = found != needed + needed % 2 && found != needed;
    if (isPadded_ && !isPadding(*element_, needed, format)) {
        throw Error(
            fmt::format("its pixels should take {} bytes, but take {}; export the series again", needed, found));
    }
    if (syntax.isBigEndian() && format.bitsAllocated() == 32 && format.type != SampleType::Float32) {
        throw Error("writers disagree on the order of 32-bit big-endian pixels; export the series little-endian");
    }
}

std::vector<std::byte> PixelData::join(const CompressedPicture& fragments) {
    const std::scoped_lock lock(reading_);
    std::vector<std::byte> bytes;
    for (DcmElement* fragment : fragments) {
        bytes.resize(bytes.size() + fragment->getLength());
        copyValue(*fragment, 0, std::span(bytes).last(fragment->getLength()));
    }
    return bytes;
}

SampleArray PixelData::read(std::size_t picture, std::vector<std::string>& warnings) {
    if (isPadded_) {
        warnings.emplace_back("A few bytes of zeros follow the pixels, and were passed over.");
    }
    const auto syntax = static_cast<E_TransferSyntax>(syntax_);
    const auto readCells = [&] {
        if (compressed_.empty()) {
            SampleArray cells(format_.type, format_.pixelCount());
            const std::scoped_lock lock(reading_);
            copyValue(*element_, picture * cells.bytes().size(), cells.bytes());
            return cells;
        }
        const std::vector<std::byte> bytes = join(compressed_[picture]);
        return syntax == EXS_RLELossless ? decodeRle(bytes, format_) : decodeJpeg(bytes, format_, syntax);
    };
    if (isJpeg2000(syntax) && !compressed_.empty()) {
        return decodeJpeg2000(join(compressed_[picture]), format_, warnings);
    }
    SampleArray cells = readCells();
    extractStoredBits(cells, format_);
    return cells;
}

}  // namespace isocast::dicom
