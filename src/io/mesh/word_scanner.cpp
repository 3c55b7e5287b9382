#include "io/mesh/word_scanner.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/error.h"
#include "core/memory.h"
#include "core/text.h"
#include "io/block/input_file.h"

namespace isocast {
namespace {

/// Control characters too, such as the padding that some writers leave at the end.
bool isBlank(char character) {
    return static_cast<unsigned char>(character) <= ' ';
}

}  // namespace

std::string readWholeFile(const std::filesystem::path& file, Progress& progress) {
    constexpr std::size_t stepBytes = 1U << 22U;
    InputFile input(file);
    requireMemory(input.size(), "The file");
    progress.begin("Reading the file", input.size());
    std::string bytes;
    bytes.reserve(input.size());
    for (std::string step; !(step = input.readString(std::min<std::uint64_t>(stepBytes, input.remaining()))).empty();) {
        bytes += step;
        progress.advance(step.size());
    }
    return bytes;
}

WordScanner::WordScanner(std::string_view text, Progress& progress) : text_(text), progress_(progress) {
    progress.begin("Reading the mesh", text.size());
}

bool WordScanner::isAtLineEnd(std::size_t position) const {
    return position >= text_.size() || text_[position] == '\n' || text_[position] == '\r';
}

std::string_view WordScanner::wordOnLine() {
    const auto continuesBelow = [this] { return text_[position_] == '\\' && isAtLineEnd(position_ + 1); };
    while (!isAtLineEnd(position_) && (isBlank(text_[position_]) || continuesBelow())) {
        if (continuesBelow()) {
            skipLine();
        } else {
            ++position_;
        }
    }
    const std::size_t start = position_;
    while (position_ < text_.size() && !isBlank(text_[position_]) && text_[position_] != '#' && !continuesBelow()) {
        ++position_;
    }
    return text_.substr(start, position_ - start);
}

std::string_view WordScanner::word() {
    std::string_view found = wordOnLine();
    while (found.empty() && position_ < text_.size()) {
        skipLine();
        found = wordOnLine();
    }
    return found;
}

void WordScanner::skipLine() {
    while (!isAtLineEnd(position_)) {
        ++position_;
    }
    if (position_ < text_.size()) {
        position_ += rest().starts_with("\r\n") ? 2 : 1;
        ++line_;
    }
    progress_.advance(position_ - reported_);
    reported_ = position_;
}

double WordScanner::number(std::string_view word) const {
    const std::optional value = parseNumber<double>(word);
    if (!value) {
        refuse(word, word.find(',') == std::string_view::npos ? "a number" : "a number with a decimal point");
    }
    return *value;
}

glm::dvec3 WordScanner::position() {
    return {number(wordOnLine()), number(wordOnLine()), number(wordOnLine())};
}

void WordScanner::refuse(std::string_view word, std::string_view expected) const {
    if (word.empty()) {
        throw Error(fmt::format("{}line {} lacks {}", rest().empty() ? "it is cut short: " : "", line_, expected));
    }
    std::string shown(word.substr(0, 40));
    std::ranges::replace_if(shown, [](unsigned char character) { return character > '~'; }, '?');
    throw Error(fmt::format("line {} has \"{}\" in place of {}", line_, shown, expected));
}

}  // namespace isocast
