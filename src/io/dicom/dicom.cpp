#include "io/dicom/dicom.h"

#include <algorithm>
#include <memory>
#include <set>

#include <fmt/format.h>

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

FrameReader openSeries(const std::shared_ptr<const dicom::Survey>& survey, const SourceInfo& info) {
    const dicom::Series& series = survey->series[info.chosenSeries];
    const std::vector<std::string> ofFiles = checkUnreadFiles(*survey, series);
    // The survey is kept because the sorted slices point into it.
    return {[survey, info, ofFiles, sorted = dicom::sortIntoFrames(series)](int frame, Progress& progress) {
                const dicom::SliceStack stack = dicom::stackSlices(sorted, frame);
                std::set<std::string> ofSlices = warningsOf(stack.slices);
                const dicom::Slice& first = stack.slices.front();
                Contents contents{
                    .data = SampledGrid{std::make_shared<Volume>(dicom::readPixels(stack, ofSlices, progress))},
                    .info = info,
                    .units = {.length = "mm", .value = first.plane().values.unit, .isAnatomical = true},
                    .warnings = ofFiles};
                contents.info.modality = first.file->modality;
                contents.info.frames = static_cast<int>(sorted.frames.size());
                std::ranges::unique_copy(stack.warnings, std::back_inserter(contents.warnings));
                std::ranges::copy(ofSlices, std::back_inserter(contents.warnings));
                return contents;
            },
            survey->visited};
}

/// Throws the exception in flight, with what a DICOMDIR has to do with it.
[[noreturn]] void rethrowForDicomdir(const std::string& dicomdir, const std::string& missing) {
    try {
        throw;
    } catch (const LoadError& error) {
        throw inDataFile(dicomdir, error);
    } catch (const Error& error) {
        if (!missing.empty()) {
            throw Error(fmt::format("{}; it lists files that are missing: {}", asCause(error.what()), missing));
        }
        throw;
    }
}

}  // namespace

bool isDicom(const std::filesystem::path& source) {
    return is_directory(source) || dicom::isDicomFile(source);
}

FrameReader openDicom(const Input& input, Progress& progress) {
    checkChoice("component", input.component, 1);
    const auto survey = std::make_shared<const dicom::Survey>(dicom::survey(input.source, progress));
    SourceInfo info{.files = survey->dicomFiles};
    std::ranges::transform(survey->series, std::back_inserter(info.series), dicom::describe);
    info.chosenSeries = static_cast<int>(&chooseSeries(input, survey->series, info.series) - survey->series.data());
    if (!survey->isOfDicomdir) {
        return openSeries(survey, info);
    }
    const std::string missing = survey->missingFiles.empty() ? "" : firstAndCount(survey->missingFiles);
    return amended(
        openExplaining([&] { return openSeries(survey, info); },
                       [source = input.source, missing] { rethrowForDicomdir(source, missing); }),
        [source = input.source, missing](Contents& contents) {
            if (!missing.empty()) {
                contents.warnings.push_back(fmt::format("{} lists files that are missing: {}.", source, missing));
            }
        });
}

}  // namespace isocast
