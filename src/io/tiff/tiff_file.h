#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/progress.h"
#include "io/slices/picture.h"

struct tiff;

namespace isocast {

[[nodiscard]] bool isTiff(const std::filesystem::path& source);

/// What the first page of a TIFF says of the whole.
struct TiffTags {
    std::string description;
    std::string software;
    glm::dvec2 resolution{1};      ///< Pixels to the unit.
    bool isPerCentimetre = false;  ///< Whether that is the resolution's unit.
    int orientation = 1;
    bool isBigEndian = false;
    std::optional<double> noData;  ///< The value that GDAL marks missing pixels with.
    std::string gdalMetadata;
    bool endsInAlpha = false;
    bool hasMapCoordinates = false;     ///< As a GeoTIFF has.
    std::uint32_t metaMorphPlanes = 0;  ///< How many planes an STK file has.
};

struct TiffPage {
    std::size_t directory = 0;  ///< The number of its IFD, among which thumbnails count too.
    std::uint64_t offset = 0;   ///< Of that IFD.
    PictureShape shape;
    bool isPlanar = false;  ///< Whether each channel is stored as a plane of its own.
    /// Where the samples start, if they are whole bytes and not compressed.
    std::optional<std::uint64_t> plainOffset;
    std::string json;  ///< Its description, if that is JSON, with which tifffile starts each array.
};

/// A TIFF's stored values: palettes are not applied, and white-is-zero is not inverted. Members throw LoadError
/// or Cancelled.
class TiffFile {
public:
    explicit TiffFile(const std::filesystem::path& path);
    TiffFile(const TiffFile&) = delete;
    TiffFile& operator=(const TiffFile&) = delete;

    [[nodiscard]] const TiffTags& tags() const { return tags_; }
    /// All pages but thumbnails, each checked against the file's length. Can be called once, before `read`.
    [[nodiscard]] std::vector<TiffPage> listPages(const Progress& progress);
    void read(const TiffPage& page, int channel, std::span<std::byte> samples, const Progress& progress);

private:
    [[noreturn]] void fail(std::string_view cause) const;
    [[noreturn]] void failAsDamaged() const;
    [[nodiscard]] PictureShape shapeOfPage();
    [[nodiscard]] TiffPage currentPage(std::size_t directory);
    void checkBlocks();

    std::filesystem::path path_;
    std::uint64_t fileSize_;
    std::string libraryError_;
    std::unique_ptr<tiff, void (*)(tiff*)> tiff_;
    TiffTags tags_;
};

}  // namespace isocast
