#include "raycast/gl/glsl/relay_uniforms.h"

#include <vector>

#include <fmt/format.h>

#include "core/text.h"

namespace isocast::gl {

ShaderSources relayUniforms(const ShaderSources& sources) {
    std::string fragment;
    std::string declarations;
    std::string assignments;
    for (const std::string_view line : words(sources.fragment, "\n")) {
        const std::vector<std::string_view> parts =
            line.starts_with("uniform ") ? words(line, " ;") : std::vector<std::string_view>();
        if (parts.empty() || parts[1].find("sampler") != std::string_view::npos ||
            parts[2].find('[') != std::string_view::npos) {
            fragment.append(line).append("\n");
            continue;
        }
        const std::string_view type = parts[1];
        const std::string_view name = parts[2];
        const std::string_view carrier = type == "bool" ? "int" : type;
        fragment += fmt::format("flat in {0} relayed_{1};\n#define {1} {2}(relayed_{1})\n", carrier, name, type);
        declarations += fmt::format("uniform {0} {1};\nflat out {2} relayed_{1};\n", type, name, carrier);
        // Without a term that is not known to be zero, the linker would turn the input back into a uniform.
        assignments += fmt::format("    relayed_{0} = {1}({0}) + (gl_VertexID >> 31);\n", name, carrier);
    }
    std::string vertex = sources.vertex;
    vertex.insert(vertex.rfind('}'), assignments);
    vertex.insert(vertex.rfind("void main"), declarations);
    return {vertex, fragment};
}

}  // namespace isocast::gl
