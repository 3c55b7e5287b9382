#include "raycast/gpu.h"

#if __has_include(<epoxy/egl.h>)

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <vector>

#include <epoxy/egl.h>
#include <fmt/format.h>

#include "platform/resources.h"

namespace isocast {
namespace {

class EglContext final : public gl::Context {
public:
    EglContext(EGLDisplay display, const EglContext* sharing) : display_(display) {
        eglBindAPI(EGL_OPENGL_API);
        // A driver may end the process on a reset, unless the context has asked to be told of it.
        for (const EGLint onReset : {EGL_LOSE_CONTEXT_ON_RESET, EGL_NO_RESET_NOTIFICATION}) {
            std::vector<EGLint> attributes{EGL_CONTEXT_MAJOR_VERSION,       4,
                                           EGL_CONTEXT_MINOR_VERSION,       1,
                                           EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT};
            if (onReset == EGL_LOSE_CONTEXT_ON_RESET) {
                attributes.insert(attributes.end(), {EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, onReset});
            }
            attributes.push_back(EGL_NONE);
            handle_ = eglCreateContext(display, EGL_NO_CONFIG_KHR,
                                       sharing != nullptr ? sharing->handle_ : EGL_NO_CONTEXT, attributes.data());
            if (handle_ == EGL_NO_CONTEXT) {
                continue;
            }
            if (eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, handle_) == EGL_TRUE) {
                return;
            }
            eglDestroyContext(display, handle_);
        }
        throw gl::Unavailable("OpenGL is not usable: the driver does not offer OpenGL 4.1.");
    }

    ~EglContext() override {
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(display_, handle_);
        eglReleaseThread();
    }

private:
    EGLDisplay display_;
    EGLContext handle_ = EGL_NO_CONTEXT;
};

bool hasClientExtension(const char* name) {
    return epoxy_has_egl_extension(EGL_NO_DISPLAY, name);
}

/// Empty if a driver fails to answer.
std::vector<EGLDeviceEXT> listedDevices() {
    std::vector<EGLDeviceEXT> devices(64);
    EGLint count = 0;
    const bool isListed = hasClientExtension("EGL_EXT_platform_device") &&
                          eglQueryDevicesEXT(static_cast<EGLint>(devices.size()), devices.data(), &count) == EGL_TRUE;
    devices.resize(isListed ? count : 0);
    return devices;
}

/// Of an initialised display, or null if the driver does not say.
EGLDeviceEXT deviceOf(EGLDisplay display) {
    EGLAttrib device = 0;
    if (hasClientExtension("EGL_EXT_device_query") || hasClientExtension("EGL_EXT_device_base")) {
        eglQueryDisplayAttribEXT(display, EGL_DEVICE_EXT, &device);
    }
    return reinterpret_cast<EGLDeviceEXT>(device);  // NOLINT(performance-no-int-to-ptr): EGL hands it over so.
}

/// By EGL_EXT_device_type, which is newer than the headers of some systems.
std::optional<Gpu::Kind> statedKindOf(EGLDeviceEXT device) {
    constexpr EGLint deviceType = 0x3590;
    constexpr EGLAttrib integrated = 0x3592;
    constexpr EGLAttrib discrete = 0x3593;
    const char* extensions = device != nullptr ? eglQueryDeviceStringEXT(device, EGL_EXTENSIONS) : nullptr;
    EGLAttrib type = 0;
    if (extensions != nullptr && epoxy_extension_in_string(extensions, "EGL_EXT_device_type")) {
        eglQueryDeviceAttribEXT(device, deviceType, &type);
    }
    return type == integrated ? std::optional(Gpu::Kind::Integrated)
           : type == discrete ? std::optional(Gpu::Kind::Discrete)
                              : std::nullopt;
}

}  // namespace

GpuList findEglGpus() {
    // libepoxy aborts the program when it misses a library.
    const auto has = platform::loadLibrary;
    if (!has("libEGL.so.1") || !(has("libOpenGL.so.0") || has("libGL.so.1"))) {
        return {{}, "OpenGL is not usable: libEGL or libOpenGL is missing (Debian: libegl1, libopengl0)."};
    }
    GpuList list{{}, "OpenGL is not usable: EGL finds no driver (Debian: libegl-mesa0, libgl1-mesa-dri)."};
    std::vector<EGLDeviceEXT> tried;
    const auto tryDisplay = [&](EGLDisplay display) {
        // Displays stay initialised: the process shares them, and eglTerminate would end the contexts of others.
        if (eglInitialize(display, nullptr, nullptr) != EGL_TRUE) {
            return;
        }
        try {
            Gpu gpu = describeGpu([display](const gl::Context* sharing) {
                return std::make_unique<EglContext>(display, dynamic_cast<const EglContext*>(sharing));
            });
            tried.push_back(deviceOf(display));
            gpu.kind = statedKindOf(tried.back()).value_or(gpu.kind);
            // A device without a driver of its own falls back on the same software one.
            if (gpu.kind != Gpu::Kind::Software || std::ranges::count(list.gpus, gpu.name, &Gpu::name) == 0) {
                list.gpus.push_back(std::move(gpu));
            }
        } catch (const gl::Unavailable& reason) {
            list.whyEmpty = reason.what();
        }
    };
    // The default device comes first, because it follows the user's environment, such as DRI_PRIME.
    if (hasClientExtension("EGL_MESA_platform_surfaceless")) {
        tryDisplay(eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr));
    }
    for (EGLDeviceEXT device : listedDevices()) {
        if (std::ranges::count(tried, device) == 0) {
            tryDisplay(eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, device, nullptr));
        }
    }
    rankGpus(list.gpus);
    return list;
}

}  // namespace isocast

#else

isocast::GpuList isocast::findEglGpus() {
    return {{}, "OpenGL is not usable: this system has no EGL."};
}

#endif
