#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "analysis/error_figures.h"

namespace isocast {

/// One row of the comparison.
struct KernelReport {
    KernelChoice kernel;
    ErrorFigures errors;
    std::optional<double> frameMs;
    std::optional<double> prepareMs;
    std::optional<std::size_t> gpuBytes;
    bool usesTrueDerivatives = false;
    std::string failure;  ///< Why figures are absent, if the kernel could not be prepared.
};

/// Goes with any table in which a kernel is marked for its true derivatives.
inline constexpr std::string_view trueDerivativesNote =
    "was given the field's true derivatives, while the other kernels have the samples alone.";

/// `{"reference": ..., "kernels": [{"name", "max_error", "rms_error", "mean_angle_degrees", "frame_ms", "prepare_ms",
/// "gpu_bytes", "uses_true_derivatives"}, ...]}`, with null for what is absent. A kernel that failed has a "failure"
/// too.
[[nodiscard]] std::string reportAsJson(const Reference& reference, std::span<const KernelReport> rows);
/// The same under a header line, with "reference", "failure" and "uses_true_derivatives" as the last columns. What is
/// absent is empty.
[[nodiscard]] std::string reportAsCsv(const Reference& reference, std::span<const KernelReport> rows);

}  // namespace isocast
