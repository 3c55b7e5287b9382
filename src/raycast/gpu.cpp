#include "raycast/gpu.h"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include <epoxy/gl.h>

#include "core/text.h"
#include "raycast/gl/driver/context_thread.h"

namespace isocast {
namespace {

std::string driverString(GLenum which) {
    const GLubyte* text = glGetString(which);
    return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

/// Of a figure in KiB that an extension offers, or 0 without it.
std::size_t reportedBytes(const char* extension, GLenum figure) {
    std::array<GLint, 4> kibibytes{};
    if (epoxy_has_gl_extension(extension)) {
        glGetIntegerv(figure, kibibytes.data());
    }
    return std::size_t{1024} * std::max(kibibytes[0], 0);
}

bool mentions(std::string_view name, std::string_view part) {
    return toLower(name).find(toLower(part)) != std::string::npos;
}

}  // namespace

std::string_view nameOf(Gpu::Kind kind) {
    return std::array{"software", "integrated", "discrete"}.at(static_cast<std::size_t>(kind));
}

Gpu describeGpu(gl::ContextMaker makeContext) {
    Gpu gpu{.makeContext = std::move(makeContext)};
    gl::ContextThread(gpu.makeContext)
        .post([&] {
            gpu.name = driverString(GL_RENDERER);
            gpu.driver = driverString(GL_VERSION);
            gpu.freeBytes =
                std::max(reportedBytes("GL_NVX_gpu_memory_info", GL_GPU_MEMORY_INFO_CURRENT_AVAILABLE_VIDMEM_NVX),
                         reportedBytes("GL_ATI_meminfo", GL_TEXTURE_FREE_MEMORY_ATI));
            const std::size_t own = reportedBytes("GL_NVX_gpu_memory_info", GL_GPU_MEMORY_INFO_DEDICATED_VIDMEM_NVX);
            gpu.kind = kindOfGpu(gpu.name, std::max(own, gpu.freeBytes));
        })
        .get();
    return gpu;
}

Gpu::Kind kindOfGpu(std::string_view name, std::size_t ownBytes) {
    const auto isOneOf = [&](std::initializer_list<std::string_view> parts) {
        return std::ranges::any_of(parts, std::bind_front(mentions, name));
    };
    // A layer such as zink names the driver below it.
    if (isOneOf({"llvmpipe", "softpipe", "swrast", "swiftshader", "basic render", "software"})) {
        return Gpu::Kind::Software;
    }
    // Intel's drivers may report the system's memory as their own. Its cards are the Arc series with a model number.
    if (isOneOf({"intel"})) {
        return isOneOf({"arc(tm) a", "arc(tm) b", "arc(tm) pro"}) ? Gpu::Kind::Discrete : Gpu::Kind::Integrated;
    }
    // What an integrated GPU reports is the part of the system's memory that the firmware has set aside for it.
    constexpr std::size_t mostSetAside = std::size_t{2} << 30U;
    return isOneOf({"nvidia", "geforce", "quadro"}) || ownBytes > mostSetAside ? Gpu::Kind::Discrete
                                                                               : Gpu::Kind::Integrated;
}

void rankGpus(std::vector<Gpu>& gpus) {
    std::ranges::stable_sort(gpus, std::greater(), &Gpu::kind);
}

const Gpu* findGpu(std::span<const Gpu> gpus, std::string_view numberOrName) {
    if (const std::optional<std::size_t> number = parseNumber<std::size_t>(numberOrName);
        number && *number < gpus.size()) {
        return &gpus[*number];
    }
    // One digit is a number that is too large, and no part of a name such as "RTX 3060".
    if (numberOrName.size() < 2) {
        return nullptr;
    }
    auto found = std::ranges::find(gpus, numberOrName, &Gpu::name);
    if (found == gpus.end()) {
        found = std::ranges::find_if(gpus, [&](const Gpu& gpu) { return mentions(gpu.name, numberOrName); });
    }
    return found != gpus.end() ? &*found : nullptr;
}

}  // namespace isocast
