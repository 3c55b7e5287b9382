#include "raycast/gl/objects.h"

#include <array>
#include <stdexcept>
#include <utility>

#include <epoxy/gl.h>
#include <fmt/format.h>

namespace isocast::gl {
namespace {

/// Textures are bound here to be changed, so that the units that shaders read stay as they are.
constexpr int workingUnit = 15;

struct FormatNames {
    GLint internal;
    GLenum channels;
    GLenum type;
};

FormatNames namesOf(Format format) {
    constexpr std::array<FormatNames, 6> names{{{GL_R32F, GL_RED, GL_FLOAT},
                                                {GL_RG32F, GL_RG, GL_FLOAT},
                                                {GL_RGBA32F, GL_RGBA, GL_FLOAT},
                                                {GL_RGBA32I, GL_RGBA_INTEGER, GL_INT},
                                                {GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT},
                                                {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE}}};
    return names.at(static_cast<std::size_t>(format));
}

}  // namespace

void throwOnError() {
    const GLenum error = glGetError();
    if (error == GL_OUT_OF_MEMORY) {
        throw OutOfMemory();
    }
    if (error != GL_NO_ERROR) {
        throw std::logic_error(fmt::format("OpenGL error {:#x}", error));
    }
}

Texture::Texture(Format format, glm::ivec2 size) : format_(format) {
    glGenTextures(1, &name_);
    bind(workingUnit);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
    const FormatNames names = namesOf(format);
    glTexImage2D(GL_TEXTURE_2D, 0, names.internal, size.x, size.y, 0, names.channels, names.type, nullptr);
    throwOnError();
}

void Texture::upload(glm::ivec2 size, int rowLength, const void* pixels) const {
    bind(workingUnit);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, rowLength);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, size.x, size.y, namesOf(format_).channels, namesOf(format_).type, pixels);
}

void Texture::bind(int unit) const {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, name_);
}

BufferTexture::BufferTexture(Format format) : format_(format) {
    glGenTextures(1, &name_);
    glGenBuffers(1, &buffer_);
    resize(16);
}

std::size_t BufferTexture::mostTexels() {
    GLint limit = 0;
    glGetIntegerv(GL_MAX_TEXTURE_BUFFER_SIZE, &limit);
    return limit;
}

void BufferTexture::resize(std::size_t bytes) {
    bytes_ = 0;
    bind(workingUnit);
    glBindBuffer(GL_TEXTURE_BUFFER, buffer_);
    glBufferData(GL_TEXTURE_BUFFER, static_cast<GLsizeiptr>(bytes), nullptr, GL_DYNAMIC_DRAW);
    throwOnError();
    glTexBuffer(GL_TEXTURE_BUFFER, namesOf(format_).internal, buffer_);
    bytes_ = bytes;
}

void BufferTexture::upload(std::size_t firstByte, std::span<const std::byte> bytes) const {
    glBindBuffer(GL_TEXTURE_BUFFER, buffer_);
    glBufferSubData(GL_TEXTURE_BUFFER, static_cast<GLintptr>(firstByte), std::ssize(bytes), bytes.data());
}

void BufferTexture::bind(int unit) const {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_BUFFER, name_);
}

Framebuffer::Framebuffer(std::vector<const Texture*> targets) : targets_(std::move(targets)) {
    glGenFramebuffers(1, &name_);
    bind();
    std::vector<GLenum> attachments;
    for (const Texture* target : targets_) {
        const GLenum attachment = GL_COLOR_ATTACHMENT0 + static_cast<GLenum>(attachments.size());
        attachments.push_back(target != nullptr ? attachment : GL_NONE);
        if (target != nullptr) {
            glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, target->name(), 0);
            glReadBuffer(attachment);
        }
    }
    glDrawBuffers(static_cast<GLsizei>(attachments.size()), attachments.data());
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        throw Unavailable("The OpenGL driver cannot draw to floating-point textures.");
    }
}

void Framebuffer::bind() const {
    glBindFramebuffer(GL_FRAMEBUFFER, name_);
}

void Framebuffer::clear(int target, const PixelRect& rect, const void* value) const {
    bind();
    glEnable(GL_SCISSOR_TEST);
    glScissor(rect.first.x, rect.first.y, rect.size().x, rect.size().y);
    if (targets_[target]->format() == Format::Integer4) {
        glClearBufferiv(GL_COLOR, target, static_cast<const GLint*>(value));
    } else {
        glClearBufferfv(GL_COLOR, target, static_cast<const GLfloat*>(value));
    }
    glDisable(GL_SCISSOR_TEST);
}

void Framebuffer::read(int target, const PixelRect& rect, int rowLength, void* pixels) const {
    bind();
    glReadBuffer(GL_COLOR_ATTACHMENT0 + target);
    glPixelStorei(GL_PACK_ROW_LENGTH, rowLength);
    const FormatNames names = namesOf(targets_[target]->format());
    glReadPixels(rect.first.x, rect.first.y, rect.size().x, rect.size().y, names.channels, names.type, pixels);
    throwOnError();
}

void Framebuffer::copy(int target, const PixelRect& rect, const Texture& to) const {
    bind();
    glReadBuffer(GL_COLOR_ATTACHMENT0 + target);
    to.bind(workingUnit);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, rect.first.x, rect.first.y, rect.first.x, rect.first.y, rect.size().x,
                        rect.size().y);
}

}  // namespace isocast::gl
