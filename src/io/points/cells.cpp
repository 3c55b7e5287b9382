#include "io/points/cells.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/text.h"

namespace isocast::table {
namespace {

/// Spreadsheets spell them in the user's language: #VALUE!, #WERT!, #NOM?.
bool isErrorCode(std::string_view text) {
    constexpr std::array<std::string_view, 4> notAvailable{"#N/A", "#NV", "#N/D", "#N/B"};
    const std::string_view word = text.substr(0, text.find_first_of(" \t,;|"));
    const bool isShouted = word.size() > 3 && word.starts_with('#') && (word.ends_with('!') || word.ends_with('?')) &&
                           std::ranges::none_of(word, [](char letter) { return letter >= 'a' && letter <= 'z'; });
    return isShouted || std::ranges::find(notAvailable, word) != notAvailable.end();
}

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// Past the quote that closes the one at the start of `text`. A doubled quote closes nothing.
std::size_t endOfQuote(std::string_view text) {
    std::size_t close = text.find('"', 1);
    while (close != std::string_view::npos && text.substr(close).starts_with("\"\"")) {
        close = text.find('"', close + 2);
    }
    return close == std::string_view::npos ? 0 : close + 1;
}

/// Puts ASCII in place of typographic signs, in UTF-8 or a Windows code page.
std::string inPlainSigns(std::string_view cell) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 7> signs{{{"\u2212", "-"},
                                                                                  {"\u2013", "-"},
                                                                                  {"\u00A0", " "},
                                                                                  {"\u202F", " "},
                                                                                  {"\u2009", " "},
                                                                                  {"\u2019", "'"},
                                                                                  {"\xA0", " "}}};
    std::string text(cell);
    for (const auto& [sign, plain] : signs) {
        for (std::size_t at = text.find(sign); at != std::string::npos; at = text.find(sign, at)) {
            text.replace(at, sign.size(), plain);
        }
    }
    return std::string(trim(text));
}

/// Takes the marks out of a whole part such as "-1,234,567". Any other stays as it is.
void ungroup(std::string& text, char decimalMark) {
    const std::size_t first = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
    const std::string_view whole = std::string_view(text).substr(first, text.find(decimalMark) - first);
    const std::size_t lead = std::ranges::find_if_not(whole, isDigit) - whole.begin();
    if (lead == 0 || lead > 3 || lead == whole.size() || whole[0] == '0' || (whole.size() - lead) % 4 != 0 ||
        std::string_view(".,' ").find(whole[lead]) == std::string_view::npos) {
        return;
    }
    const char mark = whole[lead];
    for (std::size_t i = lead; i < whole.size(); ++i) {
        if ((i - lead) % 4 == 0 ? whole[i] != mark : !isDigit(whole[i])) {
            return;
        }
    }
    std::erase(text, mark);
}

std::optional<double> finiteNumber(std::string_view text) {
    const std::optional<double> number = parseNumber<double>(text);
    return number && std::isfinite(*number) ? number : std::nullopt;
}

}  // namespace

void splitRow(std::string_view line, char separator, Row& cells) {
    const auto isBlank = [&](char letter) { return letter == ' ' || (letter == '\t' && separator != '\t'); };
    const auto endsCell = [&](char letter) { return separator == blanks ? isBlank(letter) : letter == separator; };
    cells.clear();
    while (true) {
        line.remove_prefix(std::ranges::find_if_not(line, isBlank) - line.begin());
        if (separator == blanks && (line.empty() || line.starts_with("# "))) {
            return;
        }
        const std::size_t quoted = line.starts_with('"') ? endOfQuote(line) : 0;
        const std::size_t end = std::find_if(line.begin() + quoted, line.end(), endsCell) - line.begin();
        const std::size_t comment = line.substr(0, end).find(" # ", quoted);
        const std::string_view cell = trim(line.substr(0, std::min(end, comment)));
        cells.push_back(quoted > 0 && quoted == cell.size() ? trim(cell.substr(1, quoted - 2)) : cell);
        if (end == line.size() || comment != std::string_view::npos) {
            return;
        }
        line.remove_prefix(end + 1);
    }
}

char separatorOf(std::string_view line) {
    Row row;
    // Split at its commas, "1 200,5 300,5" would seem to have thousands.
    splitRow(line, blanks, row);
    if (row.size() == 3 && line.find_first_of(";\t") == std::string_view::npos && numbersIn(row) == 3 &&
        std::ranges::none_of(row, [](std::string_view cell) { return cell.starts_with(',') || cell.ends_with(','); })) {
        return blanks;
    }
    std::optional<char> firstToPart;
    for (const char separator : separators) {
        splitRow(line, separator, row);
        // Tabs at a line's ends may be mere padding.
        if (row.size() < 2 || (separator == '\t' && trim(line).find('\t') == std::string_view::npos)) {
            continue;
        }
        if (numbersIn(row) >= 3) {
            return separator;
        }
        firstToPart = firstToPart.value_or(separator);
    }
    return firstToPart.value_or(blanks);
}

std::size_t filledWidth(const Row& row) {
    return std::find_if_not(row.rbegin(), row.rend(), [](std::string_view cell) { return cell.empty(); }).base() -
           row.begin();
}

std::ptrdiff_t numbersIn(const Row& row) {
    return std::ranges::count_if(row, isNumber);
}

bool isComment(std::string_view line) {
    line = trim(line);
    return (line.starts_with('#') && !isErrorCode(line)) || line.starts_with('%') || line.starts_with("//") ||
           line.starts_with('!') || line == "\x1A";
}

bool isMissing(std::string_view cell) {
    constexpr std::array<std::string_view, 17> names{"",     "-",   "--",   "\u2013", "\u2014", ".",
                                                     "?",    "nan", "-nan", "na",     "n/a",    "null",
                                                     "none", "inf", "-inf", "+inf",   "\\n"};
    return isErrorCode(cell) || std::ranges::find(names, toLower(cell)) != names.end();
}

std::optional<double> numberIn(std::string_view cell, char decimalMark) {
    if (const std::optional<double> plain = decimalMark == '.' ? finiteNumber(cell) : std::nullopt) {
        return plain;
    }
    std::string text = inPlainSigns(cell);
    ungroup(text, decimalMark);
    if (decimalMark == ',' && text.find('.') != std::string::npos) {
        return std::nullopt;
    }
    std::ranges::replace(text, decimalMark, '.');
    // Fortran's exponent in double precision.
    if (const std::size_t d = text.find_first_of("Dd"); d != std::string::npos && text.find('.') < d) {
        text[d] = 'e';
    }
    return finiteNumber(text);
}

std::optional<char> Readings::onlyMark() const {
    if (withPoint.has_value() == withComma.has_value()) {
        return std::nullopt;
    }
    return withPoint ? '.' : ',';
}

bool isNumber(std::string_view cell) {
    return numberIn(cell, '.') || numberIn(cell, ',');
}

}  // namespace isocast::table
