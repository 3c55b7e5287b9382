#include "support/devices.h"

#include <utility>

#include "raycast/gl/gl_caster.h"

namespace isocast::test {

Gpu bestGpu() {
    GpuList list = findEglGpus();
    if (list.gpus.empty()) {
        throw gl::Unavailable(list.whyEmpty);
    }
    return std::move(list.gpus.front());
}

std::unique_ptr<Caster> makeGlCaster(std::shared_ptr<const PreparedField> prepared, const gl::DeviceOptions& options) {
    return gl::makeCaster(std::make_shared<gl::Device>(bestGpu(), options), std::move(prepared));
}

}  // namespace isocast::test
