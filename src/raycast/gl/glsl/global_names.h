#pragma once

#include <string>
#include <string_view>

namespace isocast::gl {

/// Renames every constant, variable, function, structure and macro that GLSL source declares at file scope, and drops
/// its comments. GLSL has no namespaces, and this lets one shader hold two kernels.
[[nodiscard]] std::string prefixGlobalNames(std::string_view source, std::string_view prefix);

}  // namespace isocast::gl
