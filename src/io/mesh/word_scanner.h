#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include <glm/vec3.hpp>

#include "core/progress.h"

namespace isocast {

/// Throws LoadError, Cancelled, or Error if the bytes do not fit in memory.
[[nodiscard]] std::string readWholeFile(const std::filesystem::path& file, Progress& progress);

/// Hands out the words of a large text without copying them, and knows their line. Lines end in any of the three
/// ways, unless a backslash comes before.
class WordScanner {
public:
    /// Starts a stage of `progress`, so the members that move on may throw Cancelled.
    WordScanner(std::string_view text, Progress& progress);

    /// The next word of this line. Empty at the line's end, or at a comment that starts with #.
    [[nodiscard]] std::string_view wordOnLine();
    /// The next word of any line. Empty at the text's end.
    [[nodiscard]] std::string_view word();
    /// Moves to the start of the next line.
    void skipLine();
    [[nodiscard]] std::string_view rest() const { return text_.substr(position_); }

    /// Throws Error unless `word` is one.
    [[nodiscard]] double number(std::string_view word) const;
    /// The next three numbers of this line.
    [[nodiscard]] glm::dvec3 position();
    /// Throws Error, which names the line.
    [[noreturn]] void refuse(std::string_view word, std::string_view expected) const;

private:
    [[nodiscard]] bool isAtLineEnd(std::size_t position) const;

    std::string_view text_;
    Progress& progress_;
    std::size_t position_ = 0;
    std::size_t reported_ = 0;
    std::size_t line_ = 1;
};

}  // namespace isocast
