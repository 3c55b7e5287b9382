#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.h"
#include "core/progress.h"
#include "io/contents.h"
#include "io/input.h"

namespace isocast {

/// The file has no known header, and its size and type are not known or do not fit its length.
class RawLayoutNeeded : public LoadError {
public:
    using LoadError::LoadError;
};

/// The input holds several series, and `Input::series` has to pick one.
class SeriesChoiceNeeded : public LoadError {
public:
    SeriesChoiceNeeded(const std::filesystem::path& source, std::vector<std::string> series, int likeliest = 0);

    [[nodiscard]] const std::vector<std::string>& series() const { return series_; }
    [[nodiscard]] int likeliest() const { return likeliest_; }

private:
    std::vector<std::string> series_;
    int likeliest_;
};

/// Recognises the format of an input, and reads its header. This and the reader that it returns throw LoadError, which
/// names the file and the cause, or Cancelled.
[[nodiscard]] FrameReader openInput(const Input& input, Progress& progress);

/// The extensions of the files that openInput() reads, in lower case and without the first dot: "nrrd", "nii.gz".
[[nodiscard]] std::vector<std::string> knownExtensions();

}  // namespace isocast
