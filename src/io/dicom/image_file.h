#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "io/dicom/pixels/modality_lut.h"
#include "io/dicom/pixels/pixel_format.h"
#include "io/dicom/planes.h"

namespace isocast::dicom {

/// The header of one image file. It holds nothing that identifies the patient.
struct ImageFile {
    std::filesystem::path path;
    std::string instanceUid;
    int instanceNumber = 0;
    std::string seriesUid;
    int seriesNumber = 0;
    std::string modality;
    std::string seriesDescription;
    bool isScout = false;
    bool isCapture = false;        ///< A colour picture that was made of the scan, such as a report of its dose.
    bool isMeantInverted = false;  ///< MONOCHROME1: low values are to be shown bright.
    PixelFormat pixels;
    std::size_t pictureCount = 0;
    std::optional<ModalityLut> lut;
    std::vector<Plane> planes;
    std::vector<std::string> warnings;

    /// Why it cannot be part of a volume, or empty. It matters only if the file's series is chosen.
    std::string fault;
    bool isDamaged = false;  ///< If so, the rest is what could be read.
    bool isStray = false;    ///< Too damaged to tell which series it belongs to.
};

/// Nothing for a DICOM file that is no image, such as a report or a DICOMDIR.
[[nodiscard]] std::optional<ImageFile> readImageFile(const std::filesystem::path& path);

}  // namespace isocast::dicom
