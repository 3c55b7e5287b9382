#include "io/dicom/series.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "core/error.h"
#include "core/parallel.h"
#include "core/text.h"
#include "io/block/input_file.h"
#include "io/common/checks.h"
#include "io/common/data_files.h"

namespace isocast::dicom {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t preambleLength = 132;

bool hasPreamble(std::string_view start) {
    return start.size() == preambleLength && start.ends_with("DICM");
}

/// Old files have no preamble. They begin with an early tag of group 2 or 8, then a type or a short length.
bool beginsWithAttribute(std::string_view start) {
    if (start.size() < 8) {
        return false;
    }
    const auto isGroup = [](char low, char high) { return (low == 2 || low == 8) && high == 0; };
    const auto isCapital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
    const bool isLittleEndian = isGroup(start[0], start[1]) && start[3] == 0;
    const bool isBigEndian = isGroup(start[1], start[0]) && start[2] == 0;
    const bool hasType = isCapital(start[4]) && isCapital(start[5]);
    const bool hasShortLength = start[4] != 0 && start.substr(5, 3) == std::string(3, '\0');
    return hasType ? isLittleEndian || isBigEndian : isLittleEndian && hasShortLength;
}

/// What one file of a folder turns out to be.
struct Finding {
    std::optional<ImageFile> image;
    bool isDicom = false;
    bool isBlank = false;
};

/// Sorted, so that the result does not depend on the file system. Links to folders are not followed.
/// Adds the files and the folders that were searched to `visited`.
std::vector<fs::path> filesIn(const fs::path& folder, bool nested, std::vector<fs::path>& visited,
                              const Progress& progress) {
    std::vector<fs::path> files;
    visited.push_back(folder);
    for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied);
         entry != fs::recursive_directory_iterator(); ++entry) {
        progress.throwIfCancelled();
        if (std::error_code brokenLink; entry->is_regular_file(brokenLink)) {
            files.push_back(entry->path());
        } else if (!nested) {
            entry.disable_recursion_pending();
            continue;
        }
        visited.push_back(entry->path());
    }
    std::ranges::sort(files);
    return files;
}

Finding examine(const fs::path& file) {
    try {
        const std::string start = firstBytes(file, preambleLength);
        if (hasPreamble(start) || beginsWithAttribute(start)) {
            return {.image = readImageFile(file), .isDicom = true};
        }
        // Zeros up to where "DICM" belongs: all that is left of a file cut within its preamble.
        const bool isHidden = file.filename().string().starts_with('.');
        return {.isBlank = !isHidden && start.find_first_not_of('\0') >= preambleLength - 4};
    } catch (const LoadError&) {
        return {.image = ImageFile{.path = file,
                                   .fault = "it cannot be read; check its permissions, or move it out of the folder",
                                   .isStray = true}};
    }
}

std::vector<Finding> examineAll(const std::vector<fs::path>& files, Progress& progress) {
    progress.begin("Reading headers", files.size());
    std::vector<Finding> findings(files.size());
    parallelFor(files.size(), [&](std::size_t index) {
        findings[index] = examine(files[index]);
        progress.advance();
    });
    return findings;
}

ImageFile readNamedImage(const fs::path& file) {
    std::optional<ImageFile> image = examine(file).image;
    if (!image) {
        throw Error("it is not a DICOM image; open a slice of the series, or its folder");
    }
    if (!image->fault.empty()) {
        throw Error(image->fault);
    }
    return std::move(*image);
}

bool isDicomdir(const fs::path& file) {
    return toLower(file.filename().string()) == "dicomdir" ||
           DcmtkFile(file).attributes().has(tags::directoryRecordSequence);
}

/// The files that a DICOMDIR in `folder` lists, and that are not among those `present` there.
std::vector<fs::path> missingFrom(const fs::path& dicomdir, const fs::path& folder,
                                  const std::vector<fs::path>& present) {
    // The names on a disc are in capitals, and have no extension, but a copy may differ in both.
    const auto keyOf = [](fs::path file) { return toLower(file.replace_extension().lexically_normal().string()); };
    std::set<std::string> keys;
    for (const fs::path& file : present) {
        keys.insert(keyOf(file));
    }
    std::vector<fs::path> missing;
    const DcmtkFile index(dicomdir);
    for (const Attributes& record : index.attributes().itemsOf(tags::directoryRecordSequence)) {
        std::string name = record.displayText(tags::referencedFileId);
        std::ranges::replace(name, '\\', '/');
        if (!name.empty() && !keys.contains(keyOf(folder / name))) {
            missing.push_back(folder / name);
        }
    }
    return missing;
}

[[noreturn]] void refuseWithoutImages(const fs::path& source, const Survey& survey,
                                      const std::vector<fs::path>& files) {
    if (!survey.missingFiles.empty()) {
        throw Error(missingDataFile(survey.missingFiles.front()));
    }
    if (!survey.strays.empty()) {
        const ImageFile& stray = survey.strays.front();
        if (survey.isOfDicomdir && stray.path.filename() != source.filename()) {
            throw inDataFile(source, LoadError(stray.path, stray.fault));
        }
        throw LoadError(stray.path, stray.fault);
    }
    static const std::map<std::string, std::string_view> pictureFormats{{".bmp", "BMP"},       {".gif", "GIF"},
                                                                        {".jp2", "JPEG 2000"}, {".jpeg", "JPEG"},
                                                                        {".jpg", "JPEG"},      {".webp", "WebP"}};
    for (const fs::path& file : files) {
        if (const auto format = pictureFormats.find(extensionOf(file)); format != pictureFormats.end()) {
            throw Error(fmt::format(
                "it holds {} pictures, but slices are read from DICOM, PNG and TIFF alone; save them as PNG or TIFF",
                format->second));
        }
    }
    throw Error("it holds no DICOM images, and no PNG or TIFF slices; open a folder of slices, or a volume file");
}

using SeriesKey = std::tuple<std::string, bool, bool>;

SeriesKey seriesKey(const ImageFile& image) {
    return {image.seriesUid, image.isScout, image.isCapture};
}

}  // namespace

bool isDicomFile(const fs::path& file) {
    const std::string start = firstBytes(file, preambleLength);
    // Raw samples can begin like an attribute by chance.
    return hasPreamble(start) || (beginsWithAttribute(start) && DcmtkFile(file).attributes().has(tags::rows));
}

Survey survey(const fs::path& source, Progress& progress) {
    const bool isFolder = is_directory(source);
    const bool namesImage = !isFolder && !isDicomdir(source);
    const auto wanted = namesImage ? std::optional(seriesKey(readNamedImage(source))) : std::nullopt;
    const fs::path parent = source.has_parent_path() ? source.parent_path() : ".";

    Survey result{.isOfDicomdir = !isFolder && !namesImage};
    progress.begin("Finding files", 0);
    const std::vector<fs::path> files =
        filesIn(isFolder ? source : parent, /*nested=*/!namesImage, result.visited, progress);
    std::vector<Finding> findings = examineAll(files, progress);

    if (result.isOfDicomdir) {
        result.missingFiles = missingFrom(source, parent, files);
    }
    std::map<SeriesKey, Series> grouped;
    for (std::size_t index = 0; index < files.size(); ++index) {
        std::optional<ImageFile>& image = findings[index].image;
        if (findings[index].isDicom) {
            result.dicomFiles.push_back(files[index]);
        }
        if (findings[index].isBlank) {
            result.blankFiles.push_back(files[index]);
        } else if (image && image->isStray) {
            result.strays.push_back(std::move(*image));
        } else if (image && (!wanted || seriesKey(*image) == *wanted)) {
            grouped[seriesKey(*image)].push_back(std::move(*image));
        }
    }
    if (grouped.empty()) {
        refuseWithoutImages(source, result, files);
    }
    for (auto& [key, series] : grouped) {
        result.series.push_back(std::move(series));
    }
    std::ranges::sort(result.series, {}, [](const Series& series) {
        return std::pair(series.front().seriesNumber, seriesKey(series.front()));
    });
    return result;
}

std::string describe(const Series& series) {
    std::size_t images = 0;
    for (const ImageFile& file : series) {
        images += std::max<std::size_t>(file.planes.size(), 1);
    }
    const ImageFile& first = series.front();
    std::string line = first.modality.empty() ? "Series" : first.modality;
    if (!first.seriesDescription.empty()) {
        line += fmt::format(" \"{}\"", first.seriesDescription);
    }
    line += fmt::format(", {} {}{}", images, first.isScout ? "scout" : "image", images == 1 ? "" : "s");
    if (const glm::ivec2 size = first.planes.empty() ? first.pixels.size : first.planes.front().size; size.x > 0) {
        line += fmt::format(" of {}x{}", size.x, size.y);
    }
    return line;
}

}  // namespace isocast::dicom
