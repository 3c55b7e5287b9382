#pragma once

#include <string>
#include <string_view>

namespace isocast::gl {

/// Writes out each loop of the form
///
///     [[unroll]] for (int i = FIRST; i < END; ++i) {      (or <=, or >= with --i)
///     }
///
/// OpenGL 4.1 has no such attribute, and a driver that leaves a loop rolled moves its arrays out of the registers.
/// The bounds are sums of products of numbers, outer loop variables and earlier `const int`s at file scope. The closing
/// brace has the indentation of the opening line. Throws std::logic_error for a loop that breaks these rules.
[[nodiscard]] std::string unrollLoops(std::string_view source);

}  // namespace isocast::gl
