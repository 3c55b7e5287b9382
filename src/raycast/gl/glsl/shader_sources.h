#pragma once

#include <compare>
#include <string>
#include <string_view>

namespace isocast::gl {

class PageLayout;

/// What a shader is specialised to, so that a plain picture pays for nothing else.
struct Variant {
    std::string_view file;  ///< In `shaders/`, such as "picture.frag".
    bool hasBands = false;  ///< Several isovalues, translucent layers or visibility.
    bool tracesSpheres = false;

    auto operator<=>(const Variant&) const = default;
};

/// A file of `shaders/` as a whole shader, with its `#include`s resolved and its loops unrolled.
[[nodiscard]] std::string assembleShader(std::string_view file);

/// The same, after the constants that it shares with C++ and the source of the pages' kernel. If another kernel gives
/// the normals, its names start with "normalSource_".
[[nodiscard]] std::string assembleShader(const Variant& variant, const PageLayout& layout);

}  // namespace isocast::gl
