#pragma once

#include <vector>

#include "kernels/kernel.h"

namespace isocast {

[[nodiscard]] bool serves(const Kernel& kernel, const Dataset& dataset);
/// Throws Error, which says what the kernel needs, unless it serves the dataset.
void requireServes(const Kernel& kernel, const Dataset& dataset);

/// Those of the catalogue that serve a dataset, in its order.
[[nodiscard]] std::vector<const Kernel*> kernelsFor(const Dataset& dataset);
/// What a dataset is drawn with unless the user says otherwise.
[[nodiscard]] const Kernel& defaultKernelFor(const Dataset& dataset);

/// Whether the dataset brings derivatives that were not estimated from its samples.
[[nodiscard]] bool hasTrueDerivatives(const Dataset& dataset);

/// If so, the kernel knows more of the field than those that it is compared with.
[[nodiscard]] inline bool usesTrueDerivatives(const Kernel& kernel, const Dataset& dataset) {
    return kernel.takesDerivatives && hasTrueDerivatives(dataset);
}

}  // namespace isocast
