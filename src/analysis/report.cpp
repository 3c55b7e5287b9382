#include "analysis/report.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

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

std::string reportAsJson(const Reference& reference, std::span<const KernelReport> rows) {
    Json kernels = Json::array();
    for (const KernelReport& row : rows) {
        kernels.push_back({{"name", row.kernel.name()},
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
        text += fmt::format("{},{},{},{},{},{},{},{},{},{}\n", row.kernel.name(), csvField(row.errors.maxError),
                            csvField(row.errors.rmsError), csvField(row.errors.meanAngleDegrees), csvField(row.frameMs),
                            csvField(row.prepareMs), csvField(row.gpuBytes), reference.name(), csvField(row.failure),
                            row.usesTrueDerivatives);
    }
    return text;
}

}  // namespace isocast
