#pragma once

#include <filesystem>

namespace isocast {

/// Throws Error, with the format's name and a way out, if a file begins as a common format that has no reader.
/// Such a file is not to be taken for raw samples.
void refuseUnsupportedFormat(const std::filesystem::path& file);

}  // namespace isocast
