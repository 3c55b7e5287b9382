#include "io/dicom/dicom.h"

#include <algorithm>
#include <memory>
#include <set>

#include <fmt/core.h>

#include "io/common/checks.h"
#include "io/dicom/pixels/pixels.h"
#include "io/dicom/series.h"
#include "io/dicom/slice_stack.h"
#include "io/load.h"

namespace isocast {
namespace {

/// The series asked for, else the only one, else the only volume among scouts and pictures.
const dicom::Series& chooseSeries(const Input& input, const std::vector<dicom::Series>& all,
                                  const std::vector<std::string>& descriptions) {
    if (input.series || all.size() == 1) {
        checkChoice("series", input.series.value_or(0), all.size());
        return all[input.series.value_or(0)];
    }
    if (std::ranges::count_if(all, dicom::looksLikeVolume) == 1) {
        return *std::ranges::find_if(all, dicom::looksLikeVolume);
    }
    const auto likeliest = std::ranges::max_element(all, {}, [](const dicom::Series& series) {
        return std::pair(dicom::looksLikeVolume(series), series.size() * series.front().planes.size());
    });
    throw SeriesChoiceNeeded(input.source, descriptions, static_cast<int>(likeliest - all.begin()));
}

std::string firstAndCount(const std::vector<std::filesystem::path>& files) {
    return files.front().string() + (files.size() > 1 ? fmt::format(" and {} more", files.size() - 1) : "");
}

/// A damaged file beside the slices may well be one of them. One elsewhere, or a blank one, gets a warning.
std::vector<std::string> checkUnreadFiles(const dicom::Survey& survey, const dicom::Series& series) {
    std::set<std::filesystem::path> folders;
    for (const dicom::ImageFile& file : series) {
        folders.insert(file.path.parent_path());
    }
    std::vector<std::filesystem::path> passedOver = survey.blankFiles;
    for (const dicom::ImageFile& stray : survey.strays) {
        if (folders.contains(stray.path.parent_path())) {
            throw LoadError(stray.path, stray.fault);
        }
        passedOver.push_back(stray.path);
    }
    for (const dicom::Series& other : survey.series) {
        for (const dicom::ImageFile& file : other) {
            if (file.isDamaged && &other != &series) {
                passedOver.push_back(file.path);
            }
        }
    }
    if (passedOver.empty()) {
        return {};
    }
    return {fmt::format("Blank or damaged files were passed over, and may have been slices: {}.",
                        firstAndCount(passedOver))};
}

/// What the headers of the slices leave in doubt, once each.
std::set<std::string> warningsOf(const std::vector<dicom::Slice>& slices) {
    std::set<std::string> warnings;
    for (const dicom::Slice& slice : slices) {
        warnings.insert(slice.file->warnings.begin(), slice.file->warnings.end());
        if (slice.plane().contrast != slices.front().plane().contrast) {
            warnings.emplace("The slices of this frame differ in diffusion weighting or cardiac phase.");
        }
        if (slice.plane().values.omitsRealWorldMapping) {
            warnings.emplace(
                "The Real World Value Mapping is not applied, since it is a table, one of several, or other than the "
                "rescale.");
        }
        if (slice.file->isMeantInverted) {
            warnings.emplace(
                "The images are MONOCHROME1, meant to show low values bright. The values are not inverted.");
        }
    }
    return warnings;
}

void readSeries(const dicom::Survey& survey, int frame, Dataset& dataset, Progress& progress) {
    const dicom::Series& series = survey.series[dataset.info.chosenSeries];
    dataset.warnings = checkUnreadFiles(survey, series);
    const dicom::SliceStack stack = dicom::stackSlices(series, frame);
    std::set<std::string> ofSlices = warningsOf(stack.slices);
    dataset.volume = std::make_shared<Volume>(dicom::readPixels(stack, ofSlices, progress));
    dataset.info.modality = stack.slices.front().file->modality;
    dataset.units.value = stack.slices.front().plane().values.unit;
    dataset.info.frames = stack.frames;
    std::ranges::unique_copy(stack.warnings, std::back_inserter(dataset.warnings));
    std::ranges::copy(ofSlices, std::back_inserter(dataset.warnings));
}

}  // namespace

bool isDicom(const std::filesystem::path& source) {
    return is_directory(source) || dicom::isDicomFile(source);
}

Dataset readDicom(const Input& input, Progress& progress) {
    checkChoice("component", input.component, 1);
    const dicom::Survey survey = dicom::survey(input.source, progress);
    Dataset dataset{.info = {.files = survey.dicomFiles}, .units = {.length = "mm", .isAnatomical = true}};
    std::ranges::transform(survey.series, std::back_inserter(dataset.info.series), dicom::describe);
    dataset.info.chosenSeries =
        static_cast<int>(&chooseSeries(input, survey.series, dataset.info.series) - survey.series.data());
    const std::string missing = survey.missingFiles.empty() ? "" : firstAndCount(survey.missingFiles);
    try {
        readSeries(survey, input.frame, dataset, progress);
    } catch (const LoadError& error) {
        if (survey.isOfDicomdir) {
            throw inDataFile(input.source, error);
        }
        throw;
    } catch (const Error& error) {
        if (!missing.empty()) {
            throw Error(fmt::format("{}; it lists files that are missing: {}", asCause(error.what()), missing));
        }
        throw;
    }
    if (!missing.empty()) {
        dataset.warnings.push_back(fmt::format("{} lists files that are missing: {}.", input.source, missing));
    }
    return dataset;
}

}  // namespace isocast
