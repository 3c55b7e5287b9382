#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <glm/vec3.hpp>

#include "core/text.h"
#include "io/block/input_file.h"

namespace isocast {

/// The lines at the start of a file, without a byte-order mark, line ends (LF or CRLF), spaces at either end, or
/// NUL padding after their text.
class HeaderLines {
public:
    /// The file may also be in UTF-16 or end its lines in CR alone, but then position() and file() throw Error.
    explicit HeaderLines(const std::filesystem::path& file);

    /// Nothing at the end of the file. Throws Error once the header is longer than any real one.
    [[nodiscard]] std::optional<std::string> next();
    /// The next line that is neither empty nor a comment, which begins with "#".
    [[nodiscard]] std::optional<std::string> nextFilled();
    /// Where the next line, or the data, begins.
    [[nodiscard]] std::uint64_t position() { return file().position(); }
    /// For passing over data that lies between lines.
    [[nodiscard]] InputFile& file();

private:
    InputFile file_;
    std::uint64_t textBytes_ = 0;
    std::optional<std::deque<std::string>> converted_;  ///< The lines to come, if they cannot be read byte by byte.
};

/// The values of a header by key. Letter case and spaces in a key play no part.
/// Members throw Error, with a cause that names the key.
class HeaderFields {
public:
    /// A key may be repeated only with the same value.
    void add(std::string_view key, std::string_view value);

    [[nodiscard]] bool has(std::string_view key) const;
    [[nodiscard]] const std::string& text(std::string_view key) const;
    /// The value's words, which must be `count`.
    [[nodiscard]] std::vector<std::string_view> list(std::string_view key, std::size_t count) const;

    template <typename Number>
    [[nodiscard]] std::vector<Number> numbers(std::string_view key, std::size_t count) const {
        std::vector<Number> found;
        for (const std::string_view word : list(key, count)) {
            const std::optional<Number> parsed = parseNumber<Number>(word);
            if (!parsed) {
                refuse(key);
            }
            found.push_back(*parsed);
        }
        return found;
    }

    template <typename Number>
    [[nodiscard]] Number number(std::string_view key, Number fallback) const {
        return has(key) ? numbers<Number>(key, 1).front() : fallback;
    }

    /// The first three of the value's `count` numbers.
    [[nodiscard]] glm::dvec3 vector(std::string_view key, glm::dvec3 fallback, std::size_t count = 3) const;

    /// What the value stands for. The keys of `meanings` are in lower case and have no spaces.
    template <typename Meaning>
    [[nodiscard]] Meaning choice(std::string_view key, const std::map<std::string_view, Meaning>& meanings) const {
        const auto found = meanings.find(canonical(text(key)));
        if (found == meanings.end()) {
            refuse(key);
        }
        return found->second;
    }

    /// Throws the Error for a value that is malformed or not supported.
    [[noreturn]] void refuse(std::string_view key) const;

    /// In lower case and without spaces.
    [[nodiscard]] static std::string canonical(std::string_view text);

private:
    std::map<std::string, std::string> values_;
};

/// The key of a line "key: value" or "key = value" as HeaderFields::canonical() gives it, or an empty one.
[[nodiscard]] std::string keyOf(std::string_view line);

/// Adds such a line under the name that `names` has for its key, and passes over a key that has none.
/// Throws Error if the line has no key.
void addKnownField(std::string_view line, const std::map<std::string_view, std::string_view>& names,
                   HeaderFields& fields);

/// The start of a file down to its ASCII characters, which reads the same in UTF-8 and UTF-16.
[[nodiscard]] std::string firstAscii(const std::filesystem::path& source, std::size_t byteCount);

/// Whether a file begins as a text with a line for each of `keys`, which are canonical.
[[nodiscard]] bool beginsWithKeys(const std::filesystem::path& source, std::initializer_list<std::string_view> keys);

[[nodiscard]] std::string_view withoutByteOrderMark(std::string_view text);

/// Text from a file with "?" for all but printable ASCII, so that it is safe on a terminal and in JSON.
[[nodiscard]] std::string printable(std::string_view text);

/// Text from a file, for a message: printable, shortened and in quotation marks.
[[nodiscard]] std::string quote(std::string_view text);

}  // namespace isocast
