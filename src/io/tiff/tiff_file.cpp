#include "io/tiff/tiff_file.h"

#include <algorithm>
#include <array>
#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <utility>

#include <fmt/format.h>
#include <glm/common.hpp>
#include <glm/gtc/packing.hpp>
#include <tiffio.h>

#include "core/error.h"
#include "core/sample_array.h"
#include "core/text.h"
#include "io/block/input_file.h"
#include "io/common/text_header.h"

namespace isocast {
namespace {

int noteError(TIFF* /*tiff*/, void* note, const char* /*module*/, const char* format, va_list arguments) {
    if (std::string& first = *static_cast<std::string*>(note); first.empty()) {
        std::array<char, 200> text{};
        std::vsnprintf(text.data(), text.size(), format, arguments);
        first = printable(text.data());
    }
    return 1;
}

/// The JPEG decoder merely warns of damage, and goes on with made-up pixels.
int noteWarning(TIFF* tiff, void* note, const char* module, const char* format, va_list arguments) {
    return module != nullptr && std::string_view(module) == "JPEGLib" ? noteError(tiff, note, module, format, arguments)
                                                                      : 1;
}

template <typename Value>
Value field(TIFF* tiff, std::uint32_t tag, Value fallback = {}) {
    TIFFGetFieldDefaulted(tiff, tag, &fallback);
    return fallback;
}

std::optional<SampleType> typeOf(int format, int bits) {
    if (format == SAMPLEFORMAT_IEEEFP) {
        return bits == 64                 ? std::optional(SampleType::Float64)
               : bits == 16 || bits == 32 ? std::optional(SampleType::Float32)
                                          : std::nullopt;
    }
    if (format == SAMPLEFORMAT_INT) {
        return sampleTypeNamed(fmt::format("int{}", bits));
    }
    const bool isUnsigned = (format == SAMPLEFORMAT_UINT || format == SAMPLEFORMAT_VOID) && bits > 0;
    return isUnsigned ? sampleTypeNamed(fmt::format("uint{}", bits <= 8 ? 8 : std::max(bits, 16))) : std::nullopt;
}

/// copyChannel for samples that are stored in fewer bits than their type has: packed integers, and half floats.
void widenChannel(std::span<const std::byte> in, std::size_t first, std::size_t stride, int bits, std::size_t width,
                  std::span<std::byte> out) {
    for (std::size_t i = 0; i < out.size() / width; ++i) {
        const std::size_t start = (first + i * stride) * bits;
        std::uint16_t value = 0;
        if (width == sizeof(float)) {
            std::memcpy(&value, &in[start / 8], sizeof value);
            const float single = glm::unpackHalf1x16(value);
            std::memcpy(&out[i * width], &single, width);
            continue;
        }
        // Packed samples have their most significant bit first, and so has each byte.
        for (std::size_t bit = start; bit < start + bits; ++bit) {
            value = static_cast<std::uint16_t>(value << 1U |
                                               (std::to_integer<unsigned>(in[bit / 8]) >> (7 - bit % 8) & 1U));
        }
        if (width == 1) {
            out[i] = static_cast<std::byte>(value);
        } else {
            std::memcpy(&out[i * width], &value, width);
        }
    }
}

/// Empty if it is absent. Versions of libtiff that do not know a tag pass its text with a count.
std::string privateText(TIFF* tiff, std::uint32_t tag) {
    const TIFFField* field = TIFFFindField(tiff, tag, TIFF_ASCII);
    const char* text = nullptr;
    std::uint32_t count = 0;
    const bool hasCount = field != nullptr && TIFFFieldPassCount(field) != 0;
    if (field == nullptr || (hasCount ? TIFFGetField(tiff, tag, &count, &text) : TIFFGetField(tiff, tag, &text)) == 0 ||
        text == nullptr) {
        return {};
    }
    return {text, hasCount ? strnlen(text, count) : std::strlen(text)};
}

/// The tag UIC2 has an entry for each plane.
std::uint32_t metaMorphPlanes(TIFF* tiff) {
    constexpr std::uint32_t uic2 = 33629;
    std::uint32_t count = 0;
    const void* entries = nullptr;
    return TIFFFindField(tiff, uic2, TIFF_ANY) != nullptr && TIFFGetField(tiff, uic2, &count, &entries) != 0 ? count
                                                                                                             : 0;
}

bool endsInAlpha(TIFF* tiff) {
    std::uint16_t count = 0;
    const std::uint16_t* kinds = nullptr;
    return TIFFGetField(tiff, TIFFTAG_EXTRASAMPLES, &count, &kinds) != 0 && count > 0 &&
           kinds[count - 1] != EXTRASAMPLE_UNSPECIFIED;
}

}  // namespace

bool isTiff(const std::filesystem::path& source) {
    using namespace std::string_view_literals;
    const std::string start = firstBytes(source, 4);
    return start == "II*\0"sv || start == "MM\0*"sv || start == "II+\0"sv || start == "MM\0+"sv;
}

TiffFile::TiffFile(const std::filesystem::path& path)
    : path_(path), fileSize_(InputFile(path).size()), tiff_(nullptr, TIFFClose) {
    const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                               TIFFOpenOptionsFree);
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), noteError, &libraryError_);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), noteWarning, &libraryError_);
    // The mode keeps libtiff from mapping the file and from splitting its strips.
    tiff_.reset(TIFFOpenExt(path.c_str(), "rmc", options.get()));
    if (!tiff_) {
        failAsDamaged();
    }
    TIFF* const tiff = tiff_.get();
    tags_ = {.description = field<const char*>(tiff, TIFFTAG_IMAGEDESCRIPTION, ""),
             .software = field<const char*>(tiff, TIFFTAG_SOFTWARE, ""),
             .resolution = {field(tiff, TIFFTAG_XRESOLUTION, 1.0F), field(tiff, TIFFTAG_YRESOLUTION, 1.0F)},
             .isPerCentimetre = field<std::uint16_t>(tiff, TIFFTAG_RESOLUTIONUNIT) == RESUNIT_CENTIMETER,
             .orientation = field<std::uint16_t>(tiff, TIFFTAG_ORIENTATION),
             .isBigEndian = TIFFIsBigEndian(tiff) != 0};
    tags_.metaMorphPlanes = metaMorphPlanes(tiff);
    tags_.noData = parseNumber<double>(privateText(tiff, TIFFTAG_GDAL_NODATA));
    tags_.gdalMetadata = privateText(tiff, TIFFTAG_GDAL_METADATA);
    tags_.endsInAlpha = endsInAlpha(tiff);
    // libtiff registers a tag that it does not know when it meets it.
    tags_.hasMapCoordinates = TIFFFindField(tiff, TIFFTAG_MODELTIEPOINTTAG, TIFF_ANY) != nullptr ||
                              TIFFFindField(tiff, TIFFTAG_MODELTRANSFORMATIONTAG, TIFF_ANY) != nullptr;
}

void TiffFile::fail(std::string_view cause) const {
    throw LoadError(path_, cause);
}

void TiffFile::failAsDamaged() const {
    fail(fmt::format("it is a damaged or incomplete TIFF ({}); copy or export it again",
                     libraryError_.empty() ? "its data is cut short" : libraryError_));
}

PictureShape TiffFile::shapeOfPage() {
    TIFF* const tiff = tiff_.get();
    const int bits = field<std::uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE);
    const auto type = typeOf(field<std::uint16_t>(tiff, TIFFTAG_SAMPLEFORMAT), bits);
    const auto compression = field<std::uint16_t>(tiff, TIFFTAG_COMPRESSION);
    const bool isYCbCr = field<std::uint16_t>(tiff, TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_YCBCR;
    if (field<std::uint32_t>(tiff, TIFFTAG_IMAGEDEPTH) > 1) {
        fail("its pages have an ImageDepth, which is not supported; save it with a page for each slice");
    }
    if (!type || (isYCbCr && compression != COMPRESSION_JPEG)) {
        fail(fmt::format("its kind of {}-bit pixels is not supported; save it as grey integers or floats", bits));
    }
    if (TIFFIsCODECConfigured(compression) == 0) {
        fail(fmt::format("its compression (number {}) is not supported; save it with LZW, Deflate or none",
                         compression));
    }
    if (isYCbCr) {
        TIFFSetField(tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
    }
    return {checkedPictureSize(field<std::uint32_t>(tiff, TIFFTAG_IMAGEWIDTH),
                               field<std::uint32_t>(tiff, TIFFTAG_IMAGELENGTH)),
            *type, field<std::uint16_t>(tiff, TIFFTAG_SAMPLESPERPIXEL)};
}

void TiffFile::checkBlocks() {
    // Above what any of the codecs reaches on a block of zeros.
    constexpr std::uint64_t bestRatio = 40'000;
    TIFF* const tiff = tiff_.get();
    const bool isTiled = TIFFIsTiled(tiff) != 0;
    const std::uint32_t blocks = isTiled ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
    const bool isCompressed = field<std::uint16_t>(tiff, TIFFTAG_COMPRESSION) != COMPRESSION_NONE;
    const std::uint64_t blockBytes = isTiled ? TIFFTileSize64(tiff) : TIFFStripSize64(tiff);
    if (blocks == 0 || blockBytes == 0 || blockBytes / (isCompressed ? bestRatio : 1) > fileSize_) {
        failAsDamaged();
    }
    for (std::uint32_t block = 0; block < blocks; ++block) {
        const std::uint64_t offset = TIFFGetStrileOffset(tiff, block);
        const std::uint64_t count = TIFFGetStrileByteCount(tiff, block);
        if (offset == 0 && count == 0 && isTiled) {
            fail("some of its tiles were never written, as in a sparse or unfinished TIFF; save it with all its tiles");
        }
        if (offset == 0 || count == 0 || offset > fileSize_ || count > fileSize_ - offset) {
            failAsDamaged();
        }
    }
}

TiffPage TiffFile::currentPage(std::size_t directory) {
    TIFF* const tiff = tiff_.get();
    TiffPage page{.directory = directory, .offset = TIFFCurrentDirOffset(tiff), .shape = shapeOfPage()};
    page.isPlanar =
        page.shape.channels > 1 && field<std::uint16_t>(tiff, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
    if (field<std::uint16_t>(tiff, TIFFTAG_COMPRESSION) == COMPRESSION_NONE && TIFFIsTiled(tiff) == 0 &&
        field<std::uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE) == 8 * bytesPerSample(page.shape.type)) {
        page.plainOffset = TIFFGetStrileOffset(tiff, 0);
    }
    if (const std::string_view text = trim(field<const char*>(tiff, TIFFTAG_IMAGEDESCRIPTION, ""));
        text.starts_with('{')) {
        page.json = text;
    }
    return page;
}

std::vector<TiffPage> TiffFile::listPages(const Progress& progress) {
    std::vector<TiffPage> pages;
    for (std::size_t directory = 0;; ++directory) {
        progress.throwIfCancelled();
        if ((field<std::uint32_t>(tiff_.get(), TIFFTAG_SUBFILETYPE) & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) == 0) {
            pages.push_back(currentPage(directory));
            checkBlocks();
        }
        libraryError_.clear();
        if (TIFFLastDirectory(tiff_.get()) != 0) {
            break;
        }
        if (TIFFReadDirectory(tiff_.get()) == 0) {
            failAsDamaged();
        }
    }
    if (pages.empty()) {
        fail("it holds nothing but thumbnails");
    }
    return pages;
}

void TiffFile::read(const TiffPage& page, int channel, std::span<std::byte> samples, const Progress& progress) {
    TIFF* const tiff = tiff_.get();
    if ((TIFFCurrentDirOffset(tiff) != page.offset && TIFFSetSubDirectory(tiff, page.offset) == 0) ||
        shapeOfPage() != page.shape) {
        failAsDamaged();
    }
    libraryError_.clear();
    const bool isTiled = TIFFIsTiled(tiff) != 0;
    const auto plane = static_cast<std::uint16_t>(page.isPlanar ? channel : 0);
    const std::size_t first = page.isPlanar ? 0 : channel;
    const std::size_t stride = page.isPlanar ? 1 : page.shape.channels;
    const int bits = field<std::uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE);
    const std::size_t width = bytesPerSample(page.shape.type);
    const glm::uvec2 size = page.shape.size;
    const glm::uvec2 step =
        glm::min(size, isTiled ? glm::uvec2(field<std::uint32_t>(tiff, TIFFTAG_TILEWIDTH),
                                            field<std::uint32_t>(tiff, TIFFTAG_TILELENGTH))
                               : glm::uvec2(size.x, field<std::uint32_t>(tiff, TIFFTAG_ROWSPERSTRIP)));
    const std::size_t rowBytes = isTiled ? TIFFTileRowSize64(tiff) : TIFFScanlineSize64(tiff);
    SampleArray block(SampleType::UInt8, isTiled ? TIFFTileSize64(tiff) : TIFFStripSize64(tiff));

    for (std::uint32_t top = 0; top < size.y; top += step.y) {
        for (std::uint32_t left = 0; left < size.x; left += step.x) {
            progress.throwIfCancelled();
            const glm::uvec2 extent = glm::min(step, size - glm::uvec2(left, top));
            const tmsize_t decoded =
                isTiled ? TIFFReadTile(tiff, block.bytes().data(), left, top, 0, plane)
                        : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane), block.bytes().data(), -1);
            if (decoded < static_cast<tmsize_t>(extent.y * rowBytes) || 8 * rowBytes < extent.x * stride * bits ||
                !libraryError_.empty()) {
                failAsDamaged();
            }
            for (std::size_t y = 0; y < extent.y; ++y) {
                const std::span in = block.bytes().subspan(y * rowBytes, rowBytes);
                const std::span out = samples.subspan(((top + y) * size.x + left) * width, extent.x * width);
                std::cmp_equal(bits, 8 * width) ? copyChannel(in, first, stride, width, out)
                                                : widenChannel(in, first, stride, bits, width, out);
            }
        }
    }
}

}  // namespace isocast
