#include "raycast/render_device.h"

#include <span>

#include <fmt/format.h>

#include "raycast/fallback_caster.h"

namespace isocast {
namespace {

/// Those to try, in order.
std::span<const Gpu> candidatesFor(const GpuList& list, const std::string& wanted) {
    if (wanted.empty()) {
        return list.gpus;
    }
    if (const Gpu* gpu = findGpu(list.gpus, wanted)) {
        return {gpu, 1};
    }
    std::string known;
    for (std::size_t number = 0; number < list.gpus.size(); ++number) {
        known += fmt::format("{}{}: {}", number == 0 ? "" : "; ", number, list.gpus[number].name);
    }
    throw Error(fmt::format("There is no GPU \"{}\". {}", wanted,
                            known.empty() ? list.whyEmpty : "This machine has " + known + "."));
}

}  // namespace

RenderDevice::RenderDevice(const GpuList& list, const DeviceChoice& choice) {
    if (choice.isCpu) {
        return;
    }
    gl::DeviceOptions options{.warmsUpPrograms = choice.isInteractive, .drawsOneView = choice.drawsOneView};
    if (choice.bytesPerField) {
        options.budget = {*choice.bytesPerField, /*isPerField=*/true};
    }
    whyNoGpu_ = list.whyEmpty;
    for (const Gpu& gpu : candidatesFor(list, choice.gpu)) {
        try {
            device_ = std::make_shared<gl::Device>(gpu, options);
            whyNoGpu_.clear();
            return;
        } catch (const gl::Unavailable& reason) {
            whyNoGpu_ = reason.what();
        }
    }
}

const Gpu* RenderDevice::gpu() const {
    return device_ && !device_->isLost() ? &device_->gpu() : nullptr;
}

std::string RenderDevice::name() const {
    return gpu() != nullptr ? device_->gpu().name : std::string(cpuTracerName);
}

bool RenderDevice::isSlowToCompile(const Kernel& kernel) const {
    // See the figures of bench/intel/run in docs/measurements.md.
    return kernel.hasHugeShader && name().find("Intel") != std::string::npos;
}

std::unique_ptr<Caster> RenderDevice::makeCaster(const std::shared_ptr<const PreparedField>& prepared) const {
    return isCpu() ? makeCpuCaster(prepared) : makeFallbackCaster(device_, whyNoGpu_, prepared);
}

}  // namespace isocast
