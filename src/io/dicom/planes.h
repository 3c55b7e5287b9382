#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <string>
#include <vector>

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "io/dicom/dcmtk_file.h"
#include "io/dicom/pixels/value_mapping.h"

namespace isocast::dicom {

/// What tells the frames of a series apart, in the order that they are counted.
struct FrameLabel {
    int timePoint = 0;
    double echoTime = 0;
    int complexPart = 0;  ///< Magnitude, phase, real, imaginary.

    std::partial_ordering operator<=>(const FrameLabel&) const = default;
};

/// What the slices of one frame share, though it does not say which frame comes first.
struct Contrast {
    std::array<double, 4> diffusion{};  ///< The b-value, then the gradient's direction.
    double cardiacPhasePercent = 0;

    std::partial_ordering operator<=>(const Contrast&) const = default;
};

/// One slice's worth of pixels: a picture of a file, or a tile of a mosaic. Lengths are LPS millimetres.
struct Plane {
    std::size_t picture = 0;
    glm::ivec2 corner{0};  ///< Of its pixels within the picture.
    glm::ivec2 size{0};
    glm::dvec3 position{0};  ///< Of the first pixel's centre.
    glm::dvec3 across{0};    ///< To the next pixel in its row.
    glm::dvec3 down{0};      ///< To the next row.
    /// The lesser of SliceThickness and SpacingBetweenSlices, or 0 without either. It never places a slice.
    double statedSpacing = 0;
    ValueMapping values;
    int acquisition = 0;
    FrameLabel label;
    Contrast contrast;
    double triggerTime = 0;
    /// Orders the planes of one label and position. Unlike a label, it may differ from slice to slice of a frame.
    std::vector<double> sequence;

    [[nodiscard]] glm::dvec3 normal() const { return glm::normalize(glm::cross(across, down)); }
};

/// The planes, at least one, of a file with `pictureCount` pictures. Adds to `warnings`.
/// Throws Error unless each has a place.
[[nodiscard]] std::vector<Plane> readPlanes(const DcmtkFile& file, glm::ivec2 pictureSize, std::size_t pictureCount,
                                            std::vector<std::string>& warnings);

}  // namespace isocast::dicom
