#pragma once

#include <string>
#include <string_view>

namespace isocast::dicom {

/// `text` with a '?' for each byte of a control character, and for each that is not valid UTF-8.
[[nodiscard]] std::string displayable(std::string_view text);

}  // namespace isocast::dicom
