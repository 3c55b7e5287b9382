#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>

namespace isocast::gl {

/// Pixels along the side of a block.
inline constexpr int blockSide = 8;

/// A square of pixels whose rays are to be traced: a vertex of shaders/blocks.vert.
struct PixelBlock {
    glm::vec2 centre;
    glm::vec2 span;  ///< Its rays meet no candidate outside these parameters.
};

/// A fragment shader that runs on blocks of pixels. It is made and used while its Context is current.
class Program {
public:
    /// Throws Unavailable with the compiler's log.
    explicit Program(const std::string& fragmentSource);

    void set(std::string_view name, int value);
    void set(std::string_view name, bool value) { set(name, int{value}); }
    void set(std::string_view name, double value);
    void set(std::string_view name, glm::dvec2 value);
    void set(std::string_view name, glm::dvec3 value);
    void set(std::string_view name, glm::dvec4 value);
    void set(std::string_view name, const glm::dmat3& value);
    void set(std::string_view name, const glm::dmat4& value);

    /// Into a square framebuffer of this side. Throws std::logic_error if a uniform was never set.
    void draw(std::span<const PixelBlock> blocks, int side);
    /// How many pixels the last draw did not discard. Waits for it.
    [[nodiscard]] std::size_t pixelsKept() const;

private:
    /// -1, which OpenGL ignores, for a uniform that the compiler found no use for.
    int locate(std::string_view name);

    unsigned name_;
    unsigned vertexArray_ = 0;
    unsigned vertices_ = 0;
    unsigned query_ = 0;
    std::map<std::string, int, std::less<>> locations_;
    std::set<std::string, std::less<>> unset_;
};

}  // namespace isocast::gl
