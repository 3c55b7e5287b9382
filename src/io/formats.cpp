#include "io/formats.h"

#include <algorithm>
#include <array>
#include <string>

#include "core/error.h"
#include "core/text.h"
#include "io/block/input_file.h"
#include "io/dat/dat.h"
#include "io/dicom/dicom.h"
#include "io/mesh/mesh.h"
#include "io/metaimage/metaimage.h"
#include "io/mrc/mrc.h"
#include "io/nifti/nifti.h"
#include "io/npy/npy.h"
#include "io/nrrd/nrrd.h"
#include "io/points/point_table.h"
#include "io/raw/raw.h"
#include "io/slices/png_file.h"
#include "io/slices/slices.h"
#include "io/tiff/tiff_file.h"
#include "io/vtk/vtk.h"

namespace isocast {
namespace {

/// For a format that has one frame, and so no header worth keeping.
template <Contents (*Read)(const Input&, Progress&)>
FrameReader openWhole(const Input& input, Progress& /*progress*/) {
    return {[input](int frame, Progress& progress) {
        Input ofFrame = input;
        ofFrame.frame = frame;
        return Read(ofFrame, progress);
    }};
}

bool hasExtensionOf(const Format& format, const std::filesystem::path& file) {
    const std::string name = toLower(file.filename().string());
    return std::ranges::any_of(format.extensions, [&](std::string_view extension) {
        return name.ends_with(std::string(".").append(extension));
    });
}

}  // namespace

std::span<const Format> allFormats() {
    static const std::array formats{
        Format{"NRRD", {"nrrd", "nhdr"}, isNrrd, openNrrd},
        Format{"NIfTI", {"nii", "nii.gz", "hdr", "hdr.gz"}, isNifti, openNifti},
        Format{"NumPy", {"npy", "npy.gz"}, isNpy, openNpy},
        Format{"VTK", {"vtk"}, isVtk, openVtk},
        Format{"MRC", {"mrc", "mrc.gz", "mrcs", "map", "map.gz", "ccp4", "ccp4.gz", "rec"}, isMrc, openMrc},
        Format{"PLY", {"ply"}, isPly, openWhole<readPly>},
        Format{"STL", {"stl"}, isStl, openWhole<readStl>},
        Format{"OBJ", {"obj"}, nullptr, openWhole<readObj>},
        Format{"MetaImage", {"mha", "mhd"}, isMetaImage, openMetaImage},
        // Bare samples are often named .dat too, so the extension alone means raw.
        Format{"raw with .dat", {}, isDat, openDat},
        Format{"slices", {}, isSliceFolder, openSliceFolder, /*takesSpacing=*/true},
        Format{"DICOM", {"dcm", "dicom", "ima"}, isDicom, openDicom},
        // After DICOM, whose preamble may be that of a TIFF.
        Format{"TIFF", {"tif", "tiff", "stk"}, isTiff, openTiffStack, /*takesSpacing=*/true},
        Format{"PNG", {"png"}, isPng, openWhole<readSinglePicture>, /*takesSpacing=*/true},
        Format{"table of points", {"csv", "tsv", "txt", "xyz", "xyzv"}, nullptr, openWhole<readPointTable>},
        Format{"raw", {"raw", "raw.gz", "dat"}, nullptr, openRaw},
    };
    return formats;
}

const Format& rawFormat() {
    return allFormats().back();
}

const Format& formatOf(const Input& input) {
    const std::filesystem::path source = input.source;
    if (!std::filesystem::is_directory(source) && InputFile(source).size() == 0) {
        throw LoadError(source, "it is empty");
    }
    for (const Format& format : allFormats()) {
        if (format.recognises != nullptr && format.recognises(source)) {
            return format;
        }
    }
    if (!input.points.columns.empty()) {
        return *std::ranges::find(allFormats(), &openWhole<readPointTable>, &Format::open);
    }
    // If the user gives a size, the file is raw whatever its sidecar or extension suggests.
    if (!input.raw.size) {
        if (sidecarOf(source)) {
            return *std::ranges::find(allFormats(), &openDat, &Format::open);
        }
        for (const Format& format : allFormats()) {
            if (hasExtensionOf(format, source)) {
                return format;
            }
        }
    }
    return rawFormat();
}

}  // namespace isocast
