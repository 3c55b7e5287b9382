#include "raycast/gl/glsl/global_names.h"

#include <algorithm>
#include <cctype>
#include <set>
#include <vector>

#include "core/text.h"

namespace isocast::gl {
namespace {

bool isInWord(char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

/// Words, and every other character by itself.
std::vector<std::string_view> tokensOf(std::string_view source) {
    std::vector<std::string_view> tokens;
    while (!source.empty()) {
        if (source.starts_with("//")) {
            source.remove_prefix(std::min(source.find('\n'), source.size()));
            continue;
        }
        tokens.push_back(
            source.substr(0, std::max<std::size_t>(std::ranges::find_if_not(source, isInWord) - source.begin(), 1)));
        source.remove_prefix(tokens.back().size());
    }
    return tokens;
}

/// A declared name follows its type, or "struct", or "define", outside all brackets.
std::set<std::string_view> globalNamesOf(const std::vector<std::string_view>& tokens) {
    std::set<std::string_view> names;
    std::string_view previous = ";";
    int depth = 0;
    for (const std::string_view token : tokens) {
        if (trim(token).empty()) {
            continue;
        }
        const bool followsType =
            previous == "]" || (isInWord(previous.front()) && previous != "const" && previous != "uniform");
        if (depth == 0 && followsType && isInWord(token.front())) {
            names.insert(token);
        }
        depth += static_cast<int>(token == "(" || token == "[" || token == "{");
        depth -= static_cast<int>(token == ")" || token == "]" || token == "}");
        previous = token;
    }
    return names;
}

}  // namespace

std::string prefixGlobalNames(std::string_view source, std::string_view prefix) {
    const std::vector<std::string_view> tokens = tokensOf(source);
    const std::set<std::string_view> names = globalNamesOf(tokens);
    std::string renamed;
    for (const std::string_view token : tokens) {
        renamed.append(names.contains(token) ? prefix : "").append(token);
    }
    return renamed;
}

}  // namespace isocast::gl
