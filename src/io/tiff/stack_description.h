#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/volume.h"
#include "io/tiff/tiff_file.h"

namespace isocast {

enum class Dimension { X, Y, Z, Frame, Component };

struct StackAxis {
    std::int64_t length = 1;
    Dimension dimension = Dimension::Z;
};

/// What the numbers in a stack's pixels and positions stand for.
struct Calibration {
    glm::dvec3 spacing{1};
    bool knowsSpacing = false;  ///< Along all three axes.
    std::string lengthUnit;     ///< As Units::length has it.
    ValueScale scale;
};

/// One image of a TIFF, which has up to five dimensions.
struct StackDescription {
    std::string name;
    /// In the order of `pageAxes`. If `isContiguous`, the first alone.
    std::vector<TiffPage> pages;
    bool isContiguous =
        false;  ///< Whether the other planes follow the samples of one page, with no pages of their own.

    // What runs along the three axes of a page.
    Dimension channels = Dimension::Component;
    Dimension columns = Dimension::X;
    Dimension rows = Dimension::Y;
    std::vector<StackAxis> pageAxes;  ///< How the pages are counted, the fastest first.

    Calibration calibration;
    std::vector<std::string> warnings;
    /// Why the pages cannot be read, if so. It matters only if this image is chosen.
    std::optional<std::string> fault;

    [[nodiscard]] bool pagesAreUpright() const { return columns == Dimension::X && rows == Dimension::Y; }
    /// Those of a page's channels, columns and rows, and then `pageAxes`. There must be a page.
    [[nodiscard]] std::vector<StackAxis> allAxes() const;
};

/// The product of the lengths, of all axes or of those in one dimension. Throws Error if it overflows.
[[nodiscard]] std::uint64_t countOf(std::span<const StackAxis> axes, std::optional<Dimension> dimension = {});

/// People and libraries often save a plain stack with its slices counted as time points or as channels. If there is one
/// slice, this takes those for slices, with a warning.
void findDepth(StackDescription& stack);

/// Pages that are simply slices, with what the ordinary tags say of them.
[[nodiscard]] StackDescription describePlainStack(const TiffTags& tags, std::span<const TiffPage> pages);

/// Slices of this size in the world, turned as a TIFF orientation from 1 to 8 says.
[[nodiscard]] Placement placeSlices(glm::dvec3 spacing, glm::ivec2 size, int orientation);

}  // namespace isocast
