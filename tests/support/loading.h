#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <filesystem>
#include <string>
#include <string_view>

#include "dataset/open_dataset.h"
#include "io/load.h"

namespace isocast::test {

/// The bytes of `count` samples that count up from `first`.
template <typename T>
[[nodiscard]] std::string ramp(int count, std::endian endian = std::endian::little, int first = 0) {
    std::string bytes;
    for (int value = first; value < first + count; ++value) {
        auto sample = std::bit_cast<std::array<char, sizeof(T)>>(static_cast<T>(value));
        if (endian != std::endian::native) {
            std::ranges::reverse(sample);
        }
        bytes.append(sample.begin(), sample.end());
    }
    return bytes;
}

[[nodiscard]] std::string gzip(std::string bytes);
[[nodiscard]] std::string bzip2(std::string bytes);

/// openDataset(), with `source` in place of the one in `options`.
[[nodiscard]] Dataset loadFrom(const std::filesystem::path& source, Input options = {});

/// What the reader finds, before a dataset is made of it.
[[nodiscard]] Contents contentsOf(const std::filesystem::path& source, Input options = {});

/// The message of the LoadError that the reader throws, or an empty one.
[[nodiscard]] std::string refusalOf(const std::filesystem::path& source, const Input& options = {});

/// The sample at a position in the world, or NaN if none is within `toleranceInVoxels` of it.
[[nodiscard]] double sampleAt(const Dataset& dataset, glm::dvec3 world, double toleranceInVoxels = 1e-3);

/// Whether the samples, in storage order, count up from `first` by `step`.
[[nodiscard]] bool isRamp(const Dataset& dataset, double first = 0, double step = 1);

}  // namespace isocast::test
