#include "render/comparison.h"

#include <new>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "core/error.h"
#include "core/stopwatch.h"
#include "kernels/kernel_choice.h"
#include "render/frame_timing.h"
#include "render/picture.h"

namespace isocast {
namespace {

using Json = nlohmann::ordered_json;

template <typename Number>
Json jsonValue(const std::optional<Number>& figure) {
    return figure ? Json(*figure) : Json();
}

template <typename Number>
std::string csvField(const std::optional<Number>& figure) {
    return figure ? fmt::format("{}", *figure) : "";
}

std::string csvField(const std::string& text) {
    if (text.find_first_of(",\"\r\n") == std::string::npos) {
        return text;
    }
    std::string quoted = "\"";
    for (const char letter : text) {
        quoted.append(letter == '"' ? 2 : 1, letter);
    }
    return quoted + '"';
}

}  // namespace

KernelReport measureKernel(FieldCache& fields, const RenderDevice& device, const Kernel& kernel, const Scene& scene,
                           glm::ivec2 frameSize, const ErrorMeter& meter, Progress& progress, const CasterUse& use) {
    constexpr int frames = 3;
    KernelReport report{.kernel = &kernel, .usesTrueDerivatives = usesTrueDerivatives(kernel, *fields.dataset())};
    try {
        // A pane may have made the field already, so its time comes from the cache.
        const auto field = fields.field(kernel, Subset::Whole, progress);
        const Stopwatch stopwatch;
        const auto prepared = fields.prepare(kernel, scene.look.normals, progress);
        const std::unique_ptr<Caster> caster = device.makeCaster(prepared, progress);
        Scene plain = scene;
        plain.look.colouring = Look().colouring;
        plain.look.hasShadows = plain.look.hasOcclusion = false;
        // The first frame builds the coefficients.
        (void)drawPane(*caster, plain, frameSize, /*samples=*/1, progress);
        report.prepareMs = fields.millisecondsToMake(kernel) + stopwatch.milliseconds();
        report.gpuBytes = caster->gpuBytes();
        report.frameMs = medianFrameTime(*caster, plain, frameSize, /*samples=*/1, frames, Motion(), progress);
        report.errors = meter.measure(*prepared, scene.isovalue(), progress);
        if (use) {
            use(*caster);
        }
    } catch (const Error& error) {
        report.failure = error.what();
    } catch (const std::bad_alloc&) {
        report.failure = describeFailure(std::current_exception());
    }
    return report;
}

std::string reportAsJson(const Reference& reference, std::span<const KernelReport> rows) {
    Json kernels = Json::array();
    for (const KernelReport& row : rows) {
        kernels.push_back({{"name", row.kernel->name},
                           {"max_error", jsonValue(row.errors.maxError)},
                           {"rms_error", jsonValue(row.errors.rmsError)},
                           {"mean_angle_degrees", jsonValue(row.errors.meanAngleDegrees)},
                           {"frame_ms", jsonValue(row.frameMs)},
                           {"prepare_ms", jsonValue(row.prepareMs)},
                           {"gpu_bytes", jsonValue(row.gpuBytes)},
                           {"uses_true_derivatives", row.usesTrueDerivatives}});
        if (!row.failure.empty()) {
            kernels.back()["failure"] = row.failure;
        }
    }
    const Json report{{"reference", reference.name()}, {"kernels", kernels}};
    return report.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string reportAsCsv(const Reference& reference, std::span<const KernelReport> rows) {
    std::string text =
        "name,max_error,rms_error,mean_angle_degrees,frame_ms,prepare_ms,gpu_bytes,reference,failure,uses_true_"
        "derivatives\n";
    for (const KernelReport& row : rows) {
        text += fmt::format("{},{},{},{},{},{},{},{},{},{}\n", row.kernel->name, csvField(row.errors.maxError),
                            csvField(row.errors.rmsError), csvField(row.errors.meanAngleDegrees), csvField(row.frameMs),
                            csvField(row.prepareMs), csvField(row.gpuBytes), reference.name(), csvField(row.failure),
                            row.usesTrueDerivatives);
    }
    return text;
}

}  // namespace isocast
