#include "io/unsupported_formats.h"

#include <array>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "core/error.h"
#include "io/block/decompression.h"
#include "io/common/data_files.h"

namespace isocast {
namespace {

using namespace std::string_view_literals;

struct UnsupportedFormat {
    std::string_view signature;
    /// Also required where the signature is so short that raw samples have it by chance.
    std::string_view extension;
    std::string_view description;
    std::string_view remedy;
};

constexpr std::string_view exportVolume = "export the volume as NRRD, NIfTI or .npy";
constexpr std::string_view savePicture = "save it as PNG or TIFF";

constexpr std::array<UnsupportedFormat, 12> unsupportedFormats{{
    {"BZh", ".bz2", "packed with bzip2", "unpack it with bunzip2"},
    {"\xFD\x37zXZ\0"sv, "", "packed with xz", "unpack it with unxz"},
    {"\x28\xB5\x2F\xFD", "", "packed with Zstandard", "unpack it with unzstd"},
    {"PK\3\4", ".npz", "an .npz archive", "save one array with numpy.save"},
    {"PK\3\4", "", "a ZIP archive", "unpack it"},
    {"NRRD00", ".gz", "an NRRD file in gzip", "unpack it with gunzip"},
    {"\x89HDF\r\n", "", "an HDF5 or NetCDF-4 file", exportVolume},
    {"CDF", ".nc", "a NetCDF file", exportVolume},
    {"SIMPLE  =", "", "a FITS file", exportVolume},
    {"BM", ".bmp", "a BMP picture", savePicture},
    {"\xFF\xD8\xFF", ".jpg", "a JPEG picture", savePicture},
    {"\xFF\xD8\xFF", ".jpeg", "a JPEG picture", savePicture},
}};

[[noreturn]] void refuse(std::string_view description, std::string_view remedy) {
    throw Error(fmt::format("it is {}, which Isocast does not read; {}", description, remedy));
}

}  // namespace

void refuseUnsupportedFormat(const std::filesystem::path& file) {
    const std::string start = signatureOf(file, 512);
    if (start.find("<VTKFile") != std::string::npos) {
        refuse("in VTK's XML format", "save it as legacy .vtk, MetaImage or NRRD");
    }
    for (const UnsupportedFormat& format : unsupportedFormats) {
        if (start.starts_with(format.signature) &&
            (format.extension.empty() || format.extension == extensionOf(file))) {
            refuse(format.description, format.remedy);
        }
    }
}

}  // namespace isocast
