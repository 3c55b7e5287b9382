#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace isocast {

/// A number in a file's name: 7, -10, 0.90, or a time of day such as 14-05-59.
struct NameNumber {
    std::size_t begin = 0;  ///< In the stem.
    std::size_t end = 0;
    /// In units of the last digit that any name of the family has here, so that it is whole and differences are exact.
    long double value = 0;
    int decimals = 0;
};

struct NumberedName {
    std::filesystem::path file;
    std::string stem;  ///< In lower case.
    std::vector<NameNumber> numbers;

    [[nodiscard]] std::string_view textAt(std::size_t place) const;
    /// The stem with # for each of its numbers, but for those that are marked in `kept`.
    [[nodiscard]] std::string pattern(const std::vector<bool>& kept = {}) const;
};

/// Names that differ in their numbers alone.
using NameFamily = std::vector<NumberedName>;

/// Sorts files into families, in the order of their patterns. One name cannot tell a minus sign from a hyphen, or a
/// decimal point from a dot between two counters, so its family decides.
[[nodiscard]] std::vector<NameFamily> findNameFamilies(std::span<const std::filesystem::path> files);

/// The values that occur at a place, once each and rising.
[[nodiscard]] std::vector<long double> valuesAt(const NameFamily& family, std::size_t place);

/// The index of the first value after which a step is longer than the shortest, beyond the rounding of decimals.
[[nodiscard]] std::optional<std::size_t> firstGap(const NameFamily& family, std::size_t place);

}  // namespace isocast
