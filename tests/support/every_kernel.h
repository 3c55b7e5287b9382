#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "kernels/catalogue.h"
#include "kernels/field.h"

namespace isocast::test {

/// The base of a suite that runs over the catalogue:
///     INSTANTIATE_TEST_SUITE_P(, Suite, everyKernel(), kernelLabel);
class KernelTest : public testing::TestWithParam<const Kernel*> {
protected:
    [[nodiscard]] static const Kernel& kernel() { return *GetParam(); }
    /// A kernel whose value jumps has no gradient, and no feature smaller than a voxel.
    [[nodiscard]] static bool isContinuous() { return kernel().continuity >= 0; }
    [[nodiscard]] std::shared_ptr<const Field> fieldOf(const Dataset& dataset) {
        return reconstruct(dataset, kernel(), progress);
    }

    Progress progress;
};

/// Those that serve a grid.
inline auto everyKernel() {
    return testing::ValuesIn(kernelsFor(Dataset()));
}

inline std::string kernelLabel(const testing::TestParamInfo<const Kernel*>& info) {
    std::string label(info.param->name);
    std::ranges::replace(label, '-', '_');
    return label;
}

}  // namespace isocast::test
