#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/progress.h"
#include "io/dicom/image_file.h"

namespace isocast::dicom {

/// The images that share a SeriesInstanceUID. Scouts and captures among them are series of their own.
using Series = std::vector<ImageFile>;

struct Survey {
    std::vector<Series> series;                     ///< By series number. Neither this nor any series is empty.
    std::vector<ImageFile> strays;                  ///< DICOM files that are too damaged to tell their series.
    std::vector<std::filesystem::path> blankFiles;  ///< Empty or zeroed, as a failed copy leaves them.
    std::vector<std::filesystem::path> dicomFiles;  ///< All that were looked at, of any series or none.
    std::vector<std::filesystem::path> visited;     ///< Every file and folder of the search, DICOM or not.
    bool isOfDicomdir = false;
    std::vector<std::filesystem::path> missingFiles;  ///< Those that the DICOMDIR lists, but that are not there.
};

/// Whether a file has the "DICM" preamble, or is an image without it.
[[nodiscard]] bool isDicomFile(const std::filesystem::path& file);

/// Reads the headers in a folder and those below it. A DICOMDIR stands for its folder, and an image for its own
/// series in its own folder. Throws Error if there is no image, or Cancelled.
[[nodiscard]] Survey survey(const std::filesystem::path& source, Progress& progress);

/// `CT "Head 1.5 mm", 93 images of 512x512`.
[[nodiscard]] std::string describe(const Series& series);

}  // namespace isocast::dicom
