#pragma once

#include <string>

#include "kernels/kernel_choice.h"

namespace isocast {

/// From here on, a kernel is not prepared unless the user has asked for it.
inline constexpr double longPreparationSeconds = 20;

/// An estimate for this machine, or 0 for a kernel that is never slow.
[[nodiscard]] double secondsToPrepare(const Dataset& dataset, const KernelChoice& kernel);

/// "about 40 seconds", "about 5 minutes".
[[nodiscard]] std::string roughDuration(double seconds);

/// A region around the volume's middle that takes about `wanted` seconds, if all of it takes `seconds`.
[[nodiscard]] GridBox regionToPrepare(const Dataset& dataset, double seconds, double wanted);

}  // namespace isocast
