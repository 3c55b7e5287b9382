#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <vector>

#include "core/progress.h"
#include "io/block/input_file.h"
#include "io/slices/picture.h"

struct png_struct_def;
struct png_info_def;

namespace isocast {

[[nodiscard]] bool isPng(const std::filesystem::path& source);

/// Red, green and blue of each entry.
using Palette = std::vector<std::array<std::uint8_t, 3>>;

/// What a pixel of a PNG with a palette is read as.
enum class PaletteUse { Colours, Indices };

/// A PNG's stored values, with no gamma applied. Greys of under 8 bits are expanded, since optimisers choose the depth
/// freely. Members throw LoadError or Cancelled.
class PngFile {
public:
    PngFile(const std::filesystem::path& path, PaletteUse paletteUse);

    [[nodiscard]] const PictureShape& shape() const { return shape_; }
    /// Empty unless the pixels are indices into it.
    [[nodiscard]] const Palette& palette() const { return palette_; }
    /// Can be called once.
    void read(int channel, std::span<std::byte> samples, const Progress& progress);

private:
    struct Decoder {
        Decoder() = default;
        Decoder(const Decoder&) = delete;
        Decoder& operator=(const Decoder&) = delete;
        ~Decoder();

        png_struct_def* png = nullptr;
        png_info_def* info = nullptr;
    };

    InputFile file_;
    Decoder decoder_;
    PictureShape shape_;
    Palette palette_;
    int passes_ = 1;
};

}  // namespace isocast
