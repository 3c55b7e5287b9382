#include "io/common/text_header.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/error.h"
#include "core/memory.h"
#include "io/common/checks.h"
#include "io/common/encodings.h"
#include "io/common/text_file.h"

namespace isocast {

namespace {

constexpr std::string_view keyEnds = ":=";
constexpr std::uint64_t longestHeader = 16U << 20U;

[[noreturn]] void refuseEncoding() {
    throw Error(
        "it is in UTF-16, ends its lines in CR alone, or is no text; save it as UTF-8 with LF or CRLF line ends");
}

/// Writers with fields of fixed width pad them with NUL. A line of NUL alone is kept: it may be samples, and must not
/// pass for the empty line that ends a header.
std::string trimLine(std::string_view line) {
    if (const std::size_t last = line.find_last_not_of(std::string_view("\0 \t\r", 4));
        last != std::string_view::npos) {
        line = line.substr(0, last + 1);
    }
    return std::string(trim(withoutByteOrderMark(line)));
}

}  // namespace

HeaderLines::HeaderLines(const std::filesystem::path& file) : file_(file) {
    const std::string start = file_.peek(256);
    const std::string_view firstLine = trim(std::string_view(start).substr(0, start.find('\n')));
    if (wideEncoding(start) != nullptr || firstLine.find('\r') != std::string_view::npos) {
        if (file_.size() > longestHeader) {
            refuseEncoding();
        }
        const std::vector<std::string> lines = readTextLines(file);
        converted_.emplace(lines.begin(), lines.end());
    }
}

InputFile& HeaderLines::file() {
    if (converted_) {
        refuseEncoding();
    }
    return file_;
}

std::optional<std::string> HeaderLines::next() {
    if (converted_) {
        if (converted_->empty()) {
            return std::nullopt;
        }
        std::string line = trimLine(converted_->front());
        converted_->pop_front();
        return line;
    }
    std::optional<char> letter = file_.next();
    if (!letter) {
        return std::nullopt;
    }
    std::string line;
    for (; letter && *letter != '\n'; letter = file_.next()) {
        line += *letter;
        if (++textBytes_ > longestHeader) {
            throw Error(damaged(fmt::format("its header does not end within {}", formatBytes(longestHeader))));
        }
    }
    return trimLine(line);
}

std::optional<std::string> HeaderLines::nextFilled() {
    std::optional<std::string> line = next();
    while (line && (line->empty() || line->starts_with('#'))) {
        line = next();
    }
    return line;
}

void HeaderFields::add(std::string_view key, std::string_view value) {
    const auto [field, isNew] = values_.emplace(canonical(key), trim(value));
    if (!isNew && field->second != trim(value)) {
        throw Error(fmt::format("its header gives {} two different values; remove one", quote(trim(key))));
    }
}

bool HeaderFields::has(std::string_view key) const {
    return values_.contains(canonical(key));
}

const std::string& HeaderFields::text(std::string_view key) const {
    const auto field = values_.find(canonical(key));
    if (field == values_.end()) {
        throw Error(fmt::format("its header lacks the field {}; add it, or export the file again", quote(key)));
    }
    return field->second;
}

std::vector<std::string_view> HeaderFields::list(std::string_view key, std::size_t count) const {
    std::vector<std::string_view> found = words(text(key));
    if (found.size() != count) {
        throw Error(fmt::format("its field {} should have {} {}, but has {}; correct the header", quote(key), count,
                                count == 1 ? "value" : "values", found.size()));
    }
    return found;
}

glm::dvec3 HeaderFields::vector(std::string_view key, glm::dvec3 fallback, std::size_t count) const {
    if (!has(key)) {
        return fallback;
    }
    const std::vector<double> found = numbers<double>(key, count);
    return {found.at(0), found.at(1), found.at(2)};
}

void HeaderFields::refuse(std::string_view key) const {
    const bool hasComma = text(key).find(',') != std::string::npos;
    throw Error(fmt::format("its field {} is {}, which is not valid or not supported; {}", quote(key), quote(text(key)),
                            hasComma ? "correct it, with decimal points in place of decimal commas"
                                     : "correct it, or export the file in another form"));
}

std::string HeaderFields::canonical(std::string_view text) {
    return toLower(fmt::to_string(fmt::join(words(text), "")));
}

std::string keyOf(std::string_view line) {
    const std::size_t end = line.find_first_of(keyEnds);
    return end == std::string_view::npos ? std::string() : HeaderFields::canonical(line.substr(0, end));
}

void addKnownField(std::string_view line, const std::map<std::string_view, std::string_view>& names,
                   HeaderFields& fields) {
    const std::string key = keyOf(line);
    std::string inAscii = key;
    std::erase_if(inAscii, [](unsigned char letter) { return letter > '~'; });
    // The user's own keys may be in any language, but an invisible character must not hide a field that matters.
    if (key.empty() || printable(inAscii) != inAscii || (inAscii != key && names.contains(inAscii))) {
        throw Error(fmt::format("its header has the line {}, which is not a field; correct or remove it", quote(line)));
    }
    if (const auto name = names.find(key); name != names.end()) {
        fields.add(name->second, line.substr(line.find_first_of(keyEnds) + 1));
    }
}

std::string firstAscii(const std::filesystem::path& source, std::size_t byteCount) {
    std::string start = firstBytes(source, byteCount);
    std::erase_if(start, [](unsigned char letter) { return letter == 0 || letter > '~'; });
    return start;
}

bool beginsWithKeys(const std::filesystem::path& source, std::initializer_list<std::string_view> keys) {
    const std::string start = firstAscii(source, 4096);
    const std::vector<std::string_view> lines = words(start, "\r\n");
    return std::ranges::all_of(keys, [&](std::string_view key) { return std::ranges::count(lines, key, keyOf) > 0; });
}

std::string_view withoutByteOrderMark(std::string_view text) {
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    return text.substr(text.starts_with(mark) ? mark.size() : 0);
}

std::string printable(std::string_view text) {
    std::string safe(text);
    std::ranges::replace_if(safe, [](unsigned char letter) { return letter < ' ' || letter > '~'; }, '?');
    return safe;
}

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 60;
    return fmt::format("\"{}{}\"", printable(text.substr(0, longest)), text.size() > longest ? "..." : "");
}

}  // namespace isocast
