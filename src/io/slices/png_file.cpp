#include "io/slices/png_file.h"

#include <bit>

#include <fmt/format.h>
#include <png.h>

#include "core/error.h"
#include "core/sample_array.h"
#include "io/common/text_header.h"

namespace isocast {
namespace {

/// libpng expects this not to return, and holds nothing on its stack that an exception would leak.
[[noreturn]] void throwError(png_structp png, png_const_charp message) {
    throw LoadError(static_cast<InputFile*>(png_get_error_ptr(png))->path(),
                    fmt::format("it is a damaged PNG ({}); copy or export it again", printable(message)));
}

void readBytes(png_structp png, png_bytep bytes, std::size_t count) {
    if (static_cast<InputFile*>(png_get_io_ptr(png))->read({reinterpret_cast<std::byte*>(bytes), count}) < count) {
        png_error(png, "it is cut short");
    }
}

}  // namespace

bool isPng(const std::filesystem::path& source) {
    return firstBytes(source, 8) == "\x89PNG\r\n\x1A\n";
}

PngFile::Decoder::~Decoder() {
    png_destroy_read_struct(&png, &info, nullptr);
}

PngFile::PngFile(const std::filesystem::path& path, PaletteUse paletteUse) : file_(path) {
    png_structp png = decoder_.png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, &file_, throwError, [](png_structp, png_const_charp) {});
    png_infop info = decoder_.info = png_create_info_struct(png);
    if (info == nullptr) {
        throw std::bad_alloc();
    }
    png_set_read_fn(png, &file_, readBytes);
    // Only the chunks of the image itself are needed, and a wrong checksum of the pixels is an error.
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
    png_set_benign_errors(png, 0);
    png_read_info(png, info);
    constexpr std::uint64_t bestDeflateRatio = 1032;
    if (std::uint64_t{png_get_rowbytes(png, info)} * png_get_image_height(png, info) >
        bestDeflateRatio * file_.size()) {
        png_error(png, "it is too short for the size that it states");
    }

    png_colorp colours = nullptr;
    if (int count = 0;
        png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE && png_get_PLTE(png, info, &colours, &count) != 0) {
        for (const png_color& colour : std::span(colours, count)) {
            palette_.push_back({colour.red, colour.green, colour.blue});
        }
    }
    if (paletteUse == PaletteUse::Indices && !palette_.empty()) {
        png_set_packing(png);
    } else {
        png_set_expand(png);
    }
    if constexpr (std::endian::native == std::endian::little) {
        png_set_swap(png);
    }
    passes_ = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    shape_ = {checkedPictureSize(png_get_image_width(png, info), png_get_image_height(png, info)),
              png_get_bit_depth(png, info) == 16 ? SampleType::UInt16 : SampleType::UInt8, png_get_channels(png, info)};
}

// NOLINTNEXTLINE(readability-make-member-function-const): it uses the file up.
void PngFile::read(int channel, std::span<std::byte> samples, const Progress& progress) {
    const std::size_t rowBytes = png_get_rowbytes(decoder_.png, decoder_.info);
    SampleArray pixels(SampleType::UInt8, rowBytes * shape_.size.y);
    for (int pass = 0; pass < passes_; ++pass) {
        for (int y = 0; y < shape_.size.y; ++y) {
            progress.throwIfCancelled();
            png_read_row(decoder_.png, &pixels.as<png_byte>()[y * rowBytes], nullptr);
        }
    }
    png_read_end(decoder_.png, nullptr);
    copyChannel(pixels.bytes(), channel, shape_.channels, bytesPerSample(shape_.type), samples);
}

}  // namespace isocast
