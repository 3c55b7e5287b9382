// Preloaded, this makes Mesa take the plain file that ISOCAST_STAND_IN_DEVICE names for an Intel Xe GPU, the only GPU
// there is. With INTEL_NO_HW=1 the iris driver then compiles as usual and submits nothing, so draws have no effect.
// It answers only what Mesa 22.3 asks.
#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdarg>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include <i915_drm.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <xf86drm.h>

namespace {

constexpr std::uint16_t intelVendorId = 0x8086;
constexpr std::uint16_t tigerLakeGt2DeviceId = 0x9a49;

char* deviceFile() {
    return std::getenv("ISOCAST_STAND_IN_DEVICE");
}

bool isDeviceFile(int descriptor) {
    struct stat opened{};
    struct stat named{};
    return deviceFile() != nullptr && fstat(descriptor, &opened) == 0 && stat(deviceFile(), &named) == 0 &&
           S_ISREG(named.st_mode) && opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

drmDevice* device() {
    static char* nodes[DRM_NODE_MAX] = {deviceFile(), deviceFile(), deviceFile()};
    static drmPciBusInfo address{.domain = 0, .bus = 0, .dev = 2, .func = 0};
    static drmPciDeviceInfo identity{intelVendorId, tigerLakeGt2DeviceId, /*subvendor_id=*/0, /*subdevice_id=*/0,
                                     /*revision_id=*/1};
    static drmDevice description{.nodes = nodes,
                                 .available_nodes = (1 << DRM_NODE_PRIMARY) | (1 << DRM_NODE_RENDER),
                                 .bustype = DRM_BUS_PCI,
                                 .businfo = {.pci = &address},
                                 .deviceinfo = {.pci = &identity}};
    return &description;
}

std::uint32_t newHandle() {
    static std::atomic<std::uint32_t> last;
    return ++last;
}

/// libdrm asks twice: for the length, then for the text.
void reportText(std::string_view text, char* buffer, __kernel_size_t& length) {
    if (buffer != nullptr) {
        text.copy(buffer, length);
    }
    length = text.size();
}

/// Stands in for the i915 kernel driver. Returns 0, or -1 with `errno` set.
int answer(unsigned long request, void* argument) {
    switch (request) {
        case DRM_IOCTL_VERSION: {
            auto& version = *static_cast<drm_version*>(argument);
            reportText("i915", version.name, version.name_len);
            reportText("0", version.date, version.date_len);
            reportText("Stand-in", version.desc, version.desc_len);
            return 0;
        }
        case DRM_IOCTL_I915_GETPARAM: {
            // iris refuses a kernel without context isolation, and does without every other feature.
            const auto& query = *static_cast<drm_i915_getparam*>(argument);
            *query.value = query.param == I915_PARAM_HAS_CONTEXT_ISOLATION ? 1 : 0;
            return 0;
        }
        case DRM_IOCTL_I915_GEM_CREATE:
            static_cast<drm_i915_gem_create*>(argument)->handle = newHandle();
            return 0;
        case DRM_IOCTL_I915_GEM_CONTEXT_CREATE:
            static_cast<drm_i915_gem_context_create*>(argument)->ctx_id = newHandle();
            return 0;
        case DRM_IOCTL_I915_GEM_CONTEXT_CREATE_EXT:
            static_cast<drm_i915_gem_context_create_ext*>(argument)->ctx_id = newHandle();
            return 0;
        case DRM_IOCTL_SYNCOBJ_CREATE:
            static_cast<drm_syncobj_create*>(argument)->handle = newHandle();
            return 0;
        case DRM_IOCTL_I915_GEM_MMAP: {
            // iris maps a buffer once and unmaps it itself, so the mapping can be the buffer's only storage.
            auto& mapping = *static_cast<drm_i915_gem_mmap*>(argument);
            void* memory = mmap(nullptr, mapping.size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
            mapping.addr_ptr = reinterpret_cast<std::uintptr_t>(memory);
            return memory == MAP_FAILED ? -1 : 0;
        }
        case DRM_IOCTL_I915_QUERY:
            // As an old kernel would, so that Mesa falls back on its own tables.
            errno = EINVAL;
            return -1;
        default:
            // The rest wait, free or set something, and with no hardware that is done at once.
            return 0;
    }
}

}  // namespace

extern "C" {

int drmGetDevices2(std::uint32_t /*flags*/, drmDevicePtr devices[], int capacity) {
    const int count = deviceFile() != nullptr ? 1 : 0;
    if (devices == nullptr) {
        return count;
    }
    std::fill_n(devices, std::min(count, capacity), device());
    return std::min(count, capacity);
}

int drmGetDevice2(int descriptor, std::uint32_t /*flags*/, drmDevicePtr* found) {
    if (!isDeviceFile(descriptor)) {
        return -ENODEV;
    }
    *found = device();
    return 0;
}

// The one device is static.
void drmFreeDevice(drmDevicePtr* /*device*/) {}
void drmFreeDevices(drmDevicePtr /*devices*/[], int /*count*/) {}

// iris calls this directly, not through libdrm.
int ioctl(int descriptor, unsigned long request, ...) noexcept {
    std::va_list arguments;
    va_start(arguments, request);
    void* argument = va_arg(arguments, void*);
    va_end(arguments);
    if (_IOC_TYPE(request) == DRM_IOCTL_BASE && isDeviceFile(descriptor)) {
        return answer(request, argument);
    }
    return static_cast<int>(syscall(SYS_ioctl, descriptor, request, argument));
}

}  // extern "C"
