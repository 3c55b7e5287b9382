#pragma once

#include <filesystem>
#include <span>
#include <string_view>

#include "io/input.h"

namespace isocast {

inline constexpr std::string_view samplePrefix = "sample:";

/// A file of data/ that is compiled into the program, and opens as "sample:NAME".
struct BundledSample {
    std::string_view name;
    std::string_view title;
    std::string_view file;
    bool isHeightMap = false;
};

[[nodiscard]] std::span<const BundledSample> bundledSamples();

/// A sample as a temporary file, so that it goes through the same reader as a user's own.
class UnpackedSample {
public:
    /// `input.source` starts with samplePrefix. Throws Error.
    explicit UnpackedSample(Input input);
    UnpackedSample(const UnpackedSample&) = delete;
    UnpackedSample& operator=(const UnpackedSample&) = delete;
    ~UnpackedSample();

    /// The same input, with the file as its source.
    [[nodiscard]] const Input& input() const { return input_; }

private:
    void remove() const;

    Input input_;
    std::filesystem::path folder_;
};

}  // namespace isocast
