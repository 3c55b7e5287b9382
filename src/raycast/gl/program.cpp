#include "raycast/gl/program.h"

#include <array>
#include <stdexcept>

#include <epoxy/gl.h>
#include <fmt/format.h>
#include <glm/gtc/type_ptr.hpp>

#include "raycast/gl/context.h"
#include "raycast/gl/glsl/shader_sources.h"

namespace isocast::gl {
namespace {

void attachShader(GLuint program, GLenum stage, const std::string& source) {
    const GLuint shader = glCreateShader(stage);
    const char* text = source.c_str();
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled == 0) {
        std::array<char, 2048> log{};
        glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
        throw Unavailable(fmt::format("The OpenGL driver rejects a shader: {}", log.data()));
    }
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

}  // namespace

Program::Program(const std::string& fragmentSource) : name_(glCreateProgram()) {
    attachShader(name_, GL_VERTEX_SHADER, assembleShader("blocks.vert"));
    attachShader(name_, GL_FRAGMENT_SHADER, fragmentSource);
    glLinkProgram(name_);
    std::array<char, 2048> text{};
    GLint linked = 0;
    glGetProgramiv(name_, GL_LINK_STATUS, &linked);
    if (linked == 0) {
        glGetProgramInfoLog(name_, text.size(), nullptr, text.data());
        throw Unavailable(fmt::format("The OpenGL driver cannot link a shader: {}", text.data()));
    }
    GLint uniforms = 0;
    glGetProgramiv(name_, GL_ACTIVE_UNIFORMS, &uniforms);
    for (GLint i = 0; i < uniforms; ++i) {
        glGetActiveUniformName(name_, i, text.size(), nullptr, text.data());
        unset_.emplace(text.data());
    }
    glGenVertexArrays(1, &vertexArray_);
    glBindVertexArray(vertexArray_);
    glGenBuffers(1, &vertices_);
    glBindBuffer(GL_ARRAY_BUFFER, vertices_);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, sizeof(PixelBlock), nullptr);
    glEnableVertexAttribArray(0);
    glGenQueries(1, &query_);
}

int Program::locate(std::string_view name) {
    auto known = locations_.find(name);
    if (known == locations_.end()) {
        const std::string key(name);
        known = locations_.emplace(key, glGetUniformLocation(name_, key.c_str())).first;
        unset_.erase(key);
    }
    return known->second;
}

void Program::set(std::string_view name, int value) {
    glProgramUniform1i(name_, locate(name), value);
}

void Program::set(std::string_view name, double value) {
    glProgramUniform1f(name_, locate(name), static_cast<float>(value));
}

void Program::set(std::string_view name, glm::dvec3 value) {
    glProgramUniform3fv(name_, locate(name), 1, glm::value_ptr(glm::vec3(value)));
}

void Program::set(std::string_view name, const glm::dmat3& value) {
    glProgramUniformMatrix3fv(name_, locate(name), 1, GL_FALSE, glm::value_ptr(glm::mat3(value)));
}

void Program::set(std::string_view name, glm::dvec2 value) {
    glProgramUniform2fv(name_, locate(name), 1, glm::value_ptr(glm::vec2(value)));
}

void Program::set(std::string_view name, glm::dvec4 value) {
    glProgramUniform4fv(name_, locate(name), 1, glm::value_ptr(glm::vec4(value)));
}

void Program::set(std::string_view name, const glm::dmat4& value) {
    glProgramUniformMatrix4fv(name_, locate(name), 1, GL_FALSE, glm::value_ptr(glm::mat4(value)));
}

void Program::draw(std::span<const PixelBlock> blocks, int side) {
    set("viewportSide", static_cast<double>(side));
    if (!unset_.empty()) {
        throw std::logic_error("the uniform " + *unset_.begin() + " was never set");
    }
    glUseProgram(name_);
    glBindVertexArray(vertexArray_);
    glBindBuffer(GL_ARRAY_BUFFER, vertices_);
    glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(blocks.size_bytes()), blocks.data(), GL_STREAM_DRAW);
    glViewport(0, 0, side, side);
    glPointSize(blockSide);
    glBeginQuery(GL_SAMPLES_PASSED, query_);
    glDrawArrays(GL_POINTS, 0, static_cast<GLsizei>(blocks.size()));
    glEndQuery(GL_SAMPLES_PASSED);
}

std::size_t Program::pixelsKept() const {
    GLuint count = 0;
    glGetQueryObjectuiv(query_, GL_QUERY_RESULT, &count);
    return count;
}

}  // namespace isocast::gl
