#include "raycast/gl/context.h"

#include <array>
#include <optional>
#include <vector>

#include <epoxy/egl.h>
#include <epoxy/gl.h>
#include <fmt/format.h>

#include "platform/resources.h"

namespace isocast::gl {
namespace {

struct Device {
    EGLDisplay display;
    std::string name;

    [[nodiscard]] bool isSoftware() const { return name.starts_with("llvmpipe") || name.starts_with("softpipe"); }
};

EGLContext createContext(EGLDisplay display) {
    constexpr std::array<EGLint, 7> attributes{
        EGL_CONTEXT_MAJOR_VERSION,           4,       EGL_CONTEXT_MINOR_VERSION, 1, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    eglBindAPI(EGL_OPENGL_API);
    return eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
}

bool makeCurrent(EGLDisplay display, EGLContext context) {
    eglBindAPI(EGL_OPENGL_API);
    return eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE;
}

/// Mesa's default device, then each that a driver lists, which is how NVIDIA's are found.
std::vector<EGLDisplay> windowlessDisplays() {
    std::vector<EGLDisplay> displays;
    if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless")) {
        displays.push_back(eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr));
    }
    if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_EXT_platform_device")) {
        std::array<EGLDeviceEXT, 16> devices{};
        EGLint count = 0;
        eglQueryDevicesEXT(devices.size(), devices.data(), &count);
        for (EGLint i = 0; i < count; ++i) {
            displays.push_back(eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, devices.at(i), nullptr));
        }
    }
    return displays;
}

std::optional<Device> tryDisplay(EGLDisplay display) {
    EGLContext context = createContext(display);
    if (context == EGL_NO_CONTEXT) {
        return std::nullopt;
    }
    std::optional<Device> device;
    if (makeCurrent(display, context)) {
        device = {display, reinterpret_cast<const char*>(glGetString(GL_RENDERER))};
        makeCurrent(display, EGL_NO_CONTEXT);
    }
    eglDestroyContext(display, context);
    return device;
}

Device chooseDevice() {
    // libepoxy aborts the program when it misses a library.
    const auto has = platform::loadLibrary;
    if (!has("libEGL.so.1") || !(has("libOpenGL.so.0") || has("libGL.so.1"))) {
        throw Unavailable("OpenGL is not usable: libEGL or libOpenGL is missing (Debian: libegl1, libopengl0).");
    }
    std::optional<Device> best;
    bool hasDriver = false;
    for (EGLDisplay display : windowlessDisplays()) {
        if ((!best || best->isSoftware()) && eglInitialize(display, nullptr, nullptr) == EGL_TRUE) {
            hasDriver = true;
            if (const auto device = tryDisplay(display); device && (!best || !device->isSoftware())) {
                best = device;
            }
        }
    }
    if (!best) {
        throw Unavailable(hasDriver
                              ? "OpenGL is not usable: the driver does not offer OpenGL 4.1."
                              : "OpenGL is not usable: EGL finds no driver (Debian: libegl-mesa0, libgl1-mesa-dri).");
    }
    return *best;
}

const Device& device() {
    static const Device chosen = chooseDevice();
    return chosen;
}

}  // namespace

Context::Context() : display_(device().display), handle_(createContext(display_)) {
    if (handle_ == EGL_NO_CONTEXT) {
        throw Unavailable(
            fmt::format("OpenGL is not usable: EGL gives no further context (error {:#x}).", eglGetError()));
    }
}

Context::~Context() {
    eglDestroyContext(display_, handle_);
}

Context::Current::Current(const Context& context) {
    if (!makeCurrent(context.display_, context.handle_)) {
        throw Unavailable(fmt::format("OpenGL is not usable: the context was lost (error {:#x}).", eglGetError()));
    }
}

Context::Current::~Current() {
    makeCurrent(eglGetCurrentDisplay(), EGL_NO_CONTEXT);
}

std::string rendererName() {
    return device().name;
}

}  // namespace isocast::gl
