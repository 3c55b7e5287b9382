#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "analysis/error_figures.h"
#include "render/render_device.h"
#include "scene/scene.h"

namespace isocast {

/// One row of the comparison.
struct KernelReport {
    const Kernel* kernel = nullptr;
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

/// Called with a kernel's caster once it has been measured, to draw with it.
using CasterUse = std::function<void(Caster&)>;

/// Prepares a kernel, times a few frames of the scene at one ray a pixel, and measures its errors at the scene's
/// isovalue. What goes wrong with the kernel ends up in `failure`. Throws Cancelled.
[[nodiscard]] KernelReport measureKernel(FieldCache& fields, const RenderDevice& device, const Kernel& kernel,
                                         const Scene& scene, glm::ivec2 frameSize, const ErrorMeter& meter,
                                         Progress& progress, const CasterUse& use = {});

/// `{"reference": ..., "kernels": [{"name", "max_error", "rms_error", "mean_angle_degrees", "frame_ms", "prepare_ms",
/// "gpu_bytes", "uses_true_derivatives"}, ...]}`, with null for what is absent. A kernel that failed has a "failure"
/// too.
[[nodiscard]] std::string reportAsJson(const Reference& reference, std::span<const KernelReport> rows);
/// The same under a header line, with "reference", "failure" and "uses_true_derivatives" as the last columns. What is
/// absent is empty.
[[nodiscard]] std::string reportAsCsv(const Reference& reference, std::span<const KernelReport> rows);

}  // namespace isocast
