#pragma once

// Thin handles on OpenGL objects. They are made and used while their Context is current, and go when it does.

#include <cstddef>
#include <span>
#include <vector>

#include <glm/vec2.hpp>

#include "raycast/gl/context.h"

namespace isocast::gl {

class OutOfMemory : public Unavailable {
public:
    OutOfMemory() : Unavailable("The graphics device is out of memory.") {}
};

/// Throws OutOfMemory, or std::logic_error for any other error that OpenGL has noted.
void throwOnError();

enum class Format { Float, Float2, Float4, Integer4, Unsigned4, Byte4 };

/// The pixels from `first` up to, but without, `end`.
struct PixelRect {
    glm::ivec2 first{0};
    glm::ivec2 end{0};

    [[nodiscard]] glm::ivec2 size() const { return end - first; }
};

/// For texelFetch alone: it has no filtering and no mipmaps.
class Texture {
public:
    Texture(Format format, glm::ivec2 size);

    /// Fills a corner from rows that start `rowLength` pixels apart.
    void upload(glm::ivec2 size, int rowLength, const void* pixels) const;
    void bind(int unit) const;
    [[nodiscard]] unsigned name() const { return name_; }
    [[nodiscard]] Format format() const { return format_; }

private:
    unsigned name_ = 0;
    Format format_;
};

/// One long row of texels, which no limit on a texture's sides applies to.
class BufferTexture {
public:
    explicit BufferTexture(Format format);

    /// How many texels the driver allows one to have.
    [[nodiscard]] static std::size_t mostTexels();

    /// Drops the content. Throws OutOfMemory.
    void resize(std::size_t bytes);
    void upload(std::size_t firstByte, std::span<const std::byte> bytes) const;
    void bind(int unit) const;
    [[nodiscard]] std::size_t bytes() const { return bytes_; }

private:
    unsigned name_ = 0;
    unsigned buffer_ = 0;
    Format format_;
    std::size_t bytes_ = 0;
};

class Framebuffer {
public:
    /// Target i takes the shader's output i, or nothing if it is null.
    explicit Framebuffer(std::vector<const Texture*> targets);

    void bind() const;
    /// `value` is four numbers of the target's own kind: int, or else float.
    void clear(int target, const PixelRect& rect, const void* value) const;
    /// Copies a part of one target to rows that start `rowLength` pixels apart.
    void read(int target, const PixelRect& rect, int rowLength, void* pixels) const;
    /// Copies it to the same place in a texture.
    void copy(int target, const PixelRect& rect, const Texture& to) const;

private:
    unsigned name_ = 0;
    std::vector<const Texture*> targets_;
};

}  // namespace isocast::gl
