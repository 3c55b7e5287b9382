// Compiles and links one program on Mesa's Intel driver, and prints the processor seconds that took.
#include <array>
#include <cstdio>
#include <ctime>
#include <exception>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string>

#include <epoxy/egl.h>
#include <epoxy/gl.h>

namespace {

void makeIntelContextCurrent() {
    constexpr std::array<EGLint, 7> attributes{
        EGL_CONTEXT_MAJOR_VERSION,           4,       EGL_CONTEXT_MINOR_VERSION, 1, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
    if (eglInitialize(display, nullptr, nullptr) != EGL_TRUE) {
        throw std::runtime_error("EGL finds no driver");
    }
    eglBindAPI(EGL_OPENGL_API);
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
    if (context == EGL_NO_CONTEXT || eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) != EGL_TRUE) {
        throw std::runtime_error("the driver does not offer OpenGL 4.1");
    }
    // Mesa falls back on llvmpipe without a word.
    const std::string renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
    if (!renderer.starts_with("Mesa Intel")) {
        throw std::runtime_error("Mesa chose " + renderer + " instead of its Intel driver");
    }
}

void attachShader(GLuint program, GLenum stage, const std::string& file) {
    std::ifstream stream(file);
    if (!stream) {
        throw std::runtime_error("cannot read " + file);
    }
    const std::string source(std::istreambuf_iterator<char>(stream), {});
    const char* text = source.c_str();
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled == 0) {
        std::array<char, 2048> log{};
        glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
        throw std::runtime_error(file + " does not compile: " + log.data());
    }
    glAttachShader(program, shader);
}

void link(GLuint program) {
    glLinkProgram(program);
    GLint linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked == 0) {
        std::array<char, 2048> log{};
        glGetProgramInfoLog(program, log.size(), nullptr, log.data());
        throw std::runtime_error(std::string("the shaders do not link: ") + log.data());
    }
}

/// iris makes the machine code on other threads, starting at the link, so no draw is needed.
void awaitMachineCode(GLuint program) {
    constexpr timespec pause{.tv_sec = 0, .tv_nsec = 10'000'000};
    for (GLint isComplete = 0; isComplete == 0; nanosleep(&pause, nullptr)) {
        glGetProgramiv(program, GL_COMPLETION_STATUS_ARB, &isComplete);
    }
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc != 3) {
        std::fputs("usage: compile_shader VERTEX_SHADER FRAGMENT_SHADER\n", stderr);
        return 2;
    }
    makeIntelContextCurrent();
    const std::clock_t start = std::clock();
    const GLuint program = glCreateProgram();
    attachShader(program, GL_VERTEX_SHADER, argv[1]);
    attachShader(program, GL_FRAGMENT_SHADER, argv[2]);
    link(program);
    awaitMachineCode(program);
    std::printf("%.2f\n", static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "compile_shader: %s\n", error.what());
    return 1;
}
