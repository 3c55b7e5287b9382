#pragma once

#include <compare>
#include <string>
#include <string_view>

namespace isocast::gl {

class PageLayout;

/// What a shader is specialised to, so that a plain picture pays for nothing else.
struct Variant {
    std::string_view file;  ///< "picture.frag", "hits.frag" or "probes.frag".
    bool hasBands = false;  ///< Several isovalues, translucent layers or visibility.
    bool tracesSpheres = false;

    auto operator<=>(const Variant&) const = default;
};

/// A file of `shaders/` as a whole shader, with its `#include`s resolved and its loops unrolled.
[[nodiscard]] std::string assembleShader(std::string_view file);

/// The same, after the source of the pages' kernel. The names of a kernel that lends its normals start with "lent_".
[[nodiscard]] std::string assembleShader(const Variant& variant, const PageLayout& layout);

}  // namespace isocast::gl
