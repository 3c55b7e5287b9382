#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include <gtest/gtest.h>
#include <png.h>
#include <tiffio.h>

#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {

struct TiffRecipe {
    glm::ivec2 size{4, 3};
    int pages = 2;
    int bits = 16;
    int format = SAMPLEFORMAT_UINT;
    int channels = 1;
    const char* mode = "w";
    std::string description;
    std::function<void(TIFF*)> more = [](TIFF*) {};
};

class Slices : public testing::Test {
protected:
    /// `bytes` are cut into equal blocks: one strip or tile for each plane of each page, or `blocksPerPage`.
    std::filesystem::path writeTiff(const TiffRecipe& recipe, std::string bytes, int blocksPerPage = 1,
                                    std::string_view name = "stack.tif") {
        const std::filesystem::path file = folder.write(name, "");
        TIFF* tiff = TIFFOpen(file.c_str(), recipe.mode);
        const auto length = std::ssize(bytes) / recipe.pages / blocksPerPage;
        for (int page = 0; page < recipe.pages; ++page) {
            TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, recipe.size.x);
            TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, recipe.size.y);
            TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, recipe.bits);
            TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT, recipe.format);
            TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, recipe.channels);
            TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, recipe.channels == 3 ? PHOTOMETRIC_RGB : PHOTOMETRIC_MINISBLACK);
            TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
            TIFFSetField(tiff, TIFFTAG_IMAGEDESCRIPTION, recipe.description.c_str());
            recipe.more(tiff);
            for (int block = 0; block < blocksPerPage; ++block) {
                const auto write = TIFFIsTiled(tiff) != 0 ? TIFFWriteEncodedTile : TIFFWriteEncodedStrip;
                EXPECT_EQ(write(tiff, block, &bytes[(page * blocksPerPage + block) * length], length), length);
            }
            TIFFWriteDirectory(tiff);
        }
        TIFFClose(tiff);
        return file;
    }

    void writePng(std::string_view name, const std::string& bytes, png_uint_32 format = PNG_FORMAT_GRAY,
                  glm::uvec2 size = {4, 3}, const std::string& palette = {}) {
        png_image png{.version = PNG_IMAGE_VERSION,
                      .width = size.x,
                      .height = size.y,
                      .format = format,
                      .colormap_entries = static_cast<png_uint_32>(palette.size() / PNG_IMAGE_SAMPLE_CHANNELS(format))};
        EXPECT_NE(png_image_write_to_file(&png, folder.write(name, "").c_str(), 0, bytes.data(), 0, palette.data()), 0);
    }

    TemporaryFolder folder;
};

}  // namespace isocast::test
