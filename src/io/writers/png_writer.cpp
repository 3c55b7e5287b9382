#include "io/writers/png_writer.h"

#include <new>

#include <png.h>
#include <zlib.h>

#include "core/error.h"
#include "io/writers/atomic_file.h"

namespace isocast {
namespace {

struct Encoder {
    Encoder() = default;
    Encoder(const Encoder&) = delete;
    Encoder& operator=(const Encoder&) = delete;
    ~Encoder() { png_destroy_write_struct(&png, &info); }

    png_structp png = nullptr;
    png_infop info = nullptr;
};

[[noreturn]] void throwError(png_structp png, png_const_charp message) {
    throw WriteError(*static_cast<std::filesystem::path*>(png_get_error_ptr(png)), message);
}

void writeBytes(png_structp png, png_bytep bytes, std::size_t count) {
    static_cast<AtomicFile*>(png_get_io_ptr(png))->write(std::as_bytes(std::span(bytes, count)));
}

}  // namespace

void writePng(const std::filesystem::path& file, const Image& image, std::optional<PngText> text, Progress& progress) {
    AtomicFile output(file);
    std::filesystem::path name = file;
    Encoder encoder;
    png_structp png = encoder.png = png_create_write_struct(PNG_LIBPNG_VER_STRING, &name, throwError, nullptr);
    png_infop info = encoder.info = png_create_info_struct(png);
    if (info == nullptr) {
        throw std::bad_alloc();
    }
    png_set_write_fn(png, &output, writeBytes, [](png_structp) {});
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    // Shaded pictures come out a few percent larger than with the defaults, in under half the time.
    png_set_compression_level(png, 4);
    png_set_compression_strategy(png, Z_DEFAULT_STRATEGY);
    png_set_IHDR(png, info, image.size().x, image.size().y, 8, PNG_COLOR_TYPE_RGBA, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    if (text) {
        const png_text chunk{
            .compression = PNG_TEXT_COMPRESSION_NONE, .key = text->keyword.data(), .text = text->text.data()};
        png_set_text(png, info, &chunk, 1);
    }
    png_write_info(png, info);
    progress.begin("Writing " + file.filename().string(), image.size().y);
    for (int y = 0; y < image.size().y; ++y) {
        png_write_row(png, &image[{0, y}].r);
        progress.advance();
    }
    png_write_end(png, nullptr);
    progress.throwIfCancelled();
    output.commit();
}

void writePng(const std::filesystem::path& file, const Image& image) {
    Progress unwatched;
    writePng(file, image, std::nullopt, unwatched);
}

}  // namespace isocast
