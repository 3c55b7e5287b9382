#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "io/dicom/attributes.h"

namespace isocast::dicom {

/// A table from stored to measured values, in place of a slope and intercept. DICOM PS3.3, C.11.1.
struct ModalityLut {
    int firstStored = 0;
    std::vector<std::uint16_t> entries;  ///< At least one.

    /// Values beyond the table take its nearest end.
    [[nodiscard]] double operator()(double stored) const;
};

/// Nothing if the image has none. Throws Error.
[[nodiscard]] std::optional<ModalityLut> readModalityLut(const Attributes& attributes, bool pixelsAreSigned);

}  // namespace isocast::dicom
