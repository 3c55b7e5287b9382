#include "raycast/gl/glsl/unroll.h"

#include <algorithm>
#include <cctype>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include "core/text.h"

namespace isocast::gl {
namespace {

using Values = std::map<std::string, int, std::less<>>;
using Lines = std::span<const std::string_view>;

constexpr std::string_view loopOpening = "[[unroll]] for (int ";

/// Terms and operators stand between spaces.
std::optional<int> evaluate(std::span<const std::string_view> tokens, const Values& values) {
    int sum = 0;
    int product = 1;
    for (const std::string_view token : tokens) {
        if (token == "+" || token == "-") {
            sum += product;
            product = token == "+" ? 1 : -1;
        } else if (const auto named = values.find(token); named != values.end()) {
            product *= named->second;
        } else if (const auto number = parseNumber<int>(token)) {
            product *= *number;
        } else if (token != "*") {
            return std::nullopt;
        }
    }
    return sum + product;
}

/// The value of what follows the name and the operator in "name = a + b" or "name < a + b".
std::optional<int> rightSide(std::string_view clause, const Values& values) {
    const std::vector tokens = words(clause);
    return tokens.size() > 2 ? evaluate(std::span(tokens).subspan(2), values) : std::nullopt;
}

std::string substitute(std::string_view line, const Values& variables) {
    const auto isInName = [](char letter) {
        return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
    };
    std::string result;
    while (!line.empty()) {
        const auto length = std::max<std::size_t>(std::ranges::find_if_not(line, isInName) - line.begin(), 1);
        const auto variable = result.ends_with('.') ? variables.end() : variables.find(line.substr(0, length));
        result += variable != variables.end() ? std::to_string(variable->second) : line.substr(0, length);
        line.remove_prefix(length);
    }
    return result;
}

class Unroller {
public:
    void write(Lines lines) {
        while (!lines.empty()) {
            const std::string_view line = lines.front();
            if (trim(line).starts_with(loopOpening)) {
                lines = writeLoop(lines);
                continue;
            }
            noteConstant(line);
            output_ += substitute(line, variables_) + '\n';
            lines = lines.subspan(1);
        }
    }

    [[nodiscard]] const std::string& output() const { return output_; }

private:
    void noteConstant(std::string_view line) {
        constexpr std::string_view opening = "const int ";
        if (line.starts_with(opening)) {
            const std::string_view definition = line.substr(opening.size(), line.find(';') - opening.size());
            if (const auto value = rightSide(definition, constants_)) {
                constants_[std::string(words(definition).front())] = *value;
            }
        }
    }

    /// Returns the lines after the loop.
    Lines writeLoop(Lines lines) {
        const std::string_view opening = lines.front();
        const std::size_t indentation = opening.find(loopOpening);
        const auto closing = std::ranges::find(lines, std::string(indentation, ' ') + '}');
        const std::vector clauses = split(opening.substr(indentation + loopOpening.size()), ';');
        const auto valueOf = [&](std::size_t clause) {
            const auto value =
                clauses.size() == 3 ? rightSide(substitute(clauses[clause], variables_), constants_) : std::nullopt;
            if (!value || closing == lines.end()) {
                throw std::logic_error("cannot unroll " + std::string(trim(opening)));
            }
            return *value;
        };
        const int first = valueOf(0);
        const int limit = valueOf(1);
        const std::string_view comparison = words(clauses[1])[1];
        const int step = comparison == ">=" ? -1 : 1;
        const int end = comparison == "<" ? limit : limit + step;
        const std::string variable(words(clauses[0]).front());
        for (int i = first; (end - i) * step > 0; i += step) {
            variables_[variable] = i;
            output_ += "{\n";
            write({lines.begin() + 1, closing});
            output_ += "}\n";
        }
        variables_.erase(variable);
        return {closing + 1, lines.end()};
    }

    Values constants_;
    Values variables_;
    std::string output_;
};

}  // namespace

std::string unrollLoops(std::string_view source) {
    Unroller unroller;
    unroller.write(words(source, "\n"));
    return unroller.output();
}

}  // namespace isocast::gl
