#include "raycast/gl/device.h"

#include <algorithm>

#include "platform/resources.h"

namespace isocast::gl {

std::size_t defaultBudget(const Gpu& gpu, std::size_t freeSystemBytes) {
    const std::size_t ofSystem = std::min(freeSystemBytes / 2, std::size_t{4} << 30U);
    // What an integrated GPU calls free is the firmware's small allowance, and it uses more than that just as well.
    return gpu.kind == Gpu::Kind::Discrete && gpu.freeBytes > 0 ? gpu.freeBytes / 2 : ofSystem;
}

Device::Device(Gpu gpu, const DeviceOptions& options)
    : gpu_(std::move(gpu)),
      options_(options),
      pool_(options.budget.value_or(MemoryBudget{defaultBudget(gpu_, platform::availableMemory())}),
            options.mostTexels),
      drawing_(gpu_.makeContext),
      programs_(gpu_.makeContext, drawing_) {}

std::shared_ptr<DeviceField> Device::fieldOf(const std::shared_ptr<const PreparedField>& prepared) {
    std::erase_if(fields_, [](const auto& entry) { return entry.second.expired(); });
    std::shared_ptr<DeviceField> field = fields_[prepared.get()].lock();
    if (!field) {
        fields_[prepared.get()] = field = std::make_shared<DeviceField>(prepared, pool_);
    }
    return field;
}

}  // namespace isocast::gl
