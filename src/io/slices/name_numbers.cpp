#include "io/slices/name_numbers.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <limits>
#include <map>
#include <set>
#include <utility>

#include "core/text.h"

namespace isocast {
namespace {

constexpr std::string_view digits = "0123456789";
constexpr std::string_view signs = "+-";
constexpr std::string_view decimalMarks = ".,";

long double wholeNumber(std::string_view text) {
    return static_cast<long double>(
        parseNumber<std::uint64_t>(text).value_or(std::numeric_limits<std::uint64_t>::max()));
}

/// Each run of digits is a number.
NumberedName withPlainNumbers(const std::filesystem::path& file) {
    NumberedName name{file, toLower(file.stem().string())};
    const std::string_view stem = name.stem;
    for (std::size_t begin = stem.find_first_of(digits); begin != std::string_view::npos;) {
        const std::size_t end = std::min(stem.find_first_not_of(digits, begin), stem.size());
        name.numbers.push_back({begin, end, wholeNumber(stem.substr(begin, end - begin))});
        begin = stem.find_first_of(digits, end);
    }
    return name;
}

/// The text between the number at a place and the one before it.
std::string_view textBefore(const NumberedName& name, std::size_t place) {
    const std::size_t begin = place == 0 ? 0 : name.numbers[place - 1].end;
    return std::string_view(name.stem).substr(begin, name.numbers[place].begin - begin);
}

/// Each number takes in the signs before it and its fraction, and has no value yet. Three runs between dots are a date
/// or a version, and stay apart.
NumberedName withWidestNumbers(const std::filesystem::path& file) {
    const NumberedName plain = withPlainNumbers(file);
    const auto followsMark = [&](std::size_t place) {
        return place > 0 && place < plain.numbers.size() && textBefore(plain, place).size() == 1 &&
               decimalMarks.find(textBefore(plain, place)) != std::string_view::npos;
    };
    NumberedName name{plain.file, plain.stem};
    for (std::size_t place = 0; place < plain.numbers.size(); ++place) {
        const NameNumber& run = plain.numbers[place];
        if (followsMark(place) && !followsMark(place - 1) && !followsMark(place + 1)) {
            name.numbers.back().end = run.end;
            name.numbers.back().decimals = static_cast<int>(run.end - run.begin);
        } else {
            const std::string_view before = textBefore(plain, place);
            name.numbers.push_back({run.begin - (before.size() - (before.find_last_not_of(signs) + 1)), run.end});
        }
    }
    return name;
}

struct NumberParts {
    std::string_view signs;
    std::string_view whole;
    std::string_view fraction;
};

NumberParts partsOf(const NumberedName& name, std::size_t place) {
    const std::string_view text = name.textAt(place);
    const std::size_t first = text.find_first_of(digits);
    const std::size_t mark = std::min(text.find_first_of(decimalMarks), text.size());
    return {text.substr(0, first), text.substr(first, mark - first), text.substr(std::min(mark + 1, text.size()))};
}

/// Whether what follows the dot counts up by one from the same start for each whole part, as in 1.8 to 1.12.
bool fractionsCount(const NameFamily& family, std::size_t place) {
    std::map<std::string_view, std::set<long double>> fractionsOf;
    for (const NumberedName& name : family) {
        const NumberParts parts = partsOf(name, place);
        fractionsOf[parts.whole].insert(wholeNumber(parts.fraction));
    }
    const long double start = *fractionsOf.begin()->second.begin();
    return std::ranges::all_of(fractionsOf, [&](const auto& entry) {
        const std::set<long double>& fractions = entry.second;
        return fractions.size() > 1 && *fractions.begin() == start &&
               *fractions.rbegin() - start + 1 == fractions.size();
    });
}

/// Gives the widest numbers at a place their values. False if their signs or dots are better read as separators.
bool evaluate(NameFamily& family, std::size_t place) {
    std::string_view sharedSigns = partsOf(family.front(), place).signs;
    std::set<std::string_view> allSigns;
    std::set<std::string_view> spellings;
    int decimals = 0;
    bool hasZero = false;
    for (const NumberedName& name : family) {
        const NumberParts parts = partsOf(name, place);
        sharedSigns = sharedSigns.substr(0, std::ranges::mismatch(sharedSigns, parts.signs).in1 - sharedSigns.begin());
        allSigns.insert(parts.signs);
        spellings.insert(name.textAt(place));
        decimals = std::max(decimals, name.numbers[place].decimals);
        hasZero |= parts.fraction.empty() && wholeNumber(parts.whole) == 0;
    }
    // A dash that all names have is a minus sign in z_-5, and a hyphen in img-5 and wherever there is a -0.
    const std::string_view before = textBefore(family.front(), place);
    const bool followsSeparator =
        before.empty() ? place == 0 : std::string_view("_ =(").find(before.back()) != std::string_view::npos;
    const bool areAllNegative = allSigns == std::set<std::string_view>{"-"} && followsSeparator && !hasZero;
    const std::size_t separatorLength = areAllNegative ? 0 : sharedSigns.size();

    for (NumberedName& name : family) {
        const NumberParts parts = partsOf(name, place);
        const long double magnitude =
            wholeNumber(std::string(parts.whole).append(parts.fraction).append(decimals - parts.fraction.size(), '0'));
        NameNumber& number = name.numbers[place];
        number = {number.begin + separatorLength, number.end,
                  parts.signs.substr(separatorLength) == "-" ? -magnitude : magnitude, decimals};
    }
    const bool collides = valuesAt(family, place).size() < spellings.size();
    const bool isEven = !collides && !firstGap(family, place);
    // img1 to img5 beside img-1 to img-5 are two stacks, and z-2 to z2 is one.
    if (allSigns.size() > 1 && !isEven && !followsSeparator && !allSigns.contains("+")) {
        return false;
    }
    return decimals == 0 || isEven || (!collides && !fractionsCount(family, place));
}

/// The seconds of hh-mm-ss or the days of yyyy-mm-dd, if the three numbers from a place on are either.
std::optional<long double> timeAt(const NumberedName& name, std::size_t place) {
    const std::string separators = std::string(textBefore(name, place + 1)).append(textBefore(name, place + 2));
    const auto [first, second, third] =
        std::array{name.numbers[place], name.numbers[place + 1], name.numbers[place + 2]};
    if (std::ranges::count(words("-- .. :: __ hm"), separators) == 0 || name.textAt(place + 1).size() != 2 ||
        partsOf(name, place + 2).whole.size() != 2 || first.value < 0 || first.decimals > 0 || second.value >= 60) {
        return std::nullopt;
    }
    const long double unitsPerSecond = std::pow(10.0L, third.decimals);
    if (name.textAt(place).size() == 2 && first.value < 24 && third.value < 60 * unitsPerSecond) {
        return (first.value * 60 + second.value) * 60 * unitsPerSecond + third.value;
    }
    if (name.textAt(place).size() != 4 || third.decimals > 0) {
        return std::nullopt;
    }
    const auto date = std::chrono::year(static_cast<int>(first.value)) / static_cast<int>(second.value) /
                      static_cast<int>(third.value);
    return date.ok() ? std::optional<long double>(std::chrono::sys_days(date).time_since_epoch().count())
                     : std::nullopt;
}

/// Whether the last of three numbers counts up by one from the same start whatever the other two are, as the slices of
/// 01-01-01 to 01-02-30 do.
bool lastOfThreeCounts(const NameFamily& family, std::size_t place) {
    std::map<std::pair<long double, long double>, long double> startOf;
    for (const NumberedName& name : family) {
        const long double last = name.numbers[place + 2].value;
        long double& start =
            startOf.try_emplace({name.numbers[place].value, name.numbers[place + 1].value}, last).first->second;
        start = std::min(start, last);
    }
    return !firstGap(family, place + 2) &&
           std::ranges::all_of(startOf, [&](const auto& entry) { return entry.second == startOf.begin()->second; });
}

/// Makes one number of each time of day and each date.
void joinTimes(NameFamily& family) {
    for (std::size_t place = 0; place + 2 < family.front().numbers.size(); ++place) {
        if (!std::ranges::all_of(family, [&](const NumberedName& name) { return timeAt(name, place).has_value(); })) {
            continue;
        }
        NameFamily joined = family;
        for (NumberedName& name : joined) {
            const auto first = name.numbers.begin() + static_cast<std::ptrdiff_t>(place);
            *first = {first->begin, first[2].end, timeAt(name, place).value_or(0), first[2].decimals};
            name.numbers.erase(first + 1, first + 3);
        }
        if (!firstGap(joined, place) || !lastOfThreeCounts(family, place)) {
            family = std::move(joined);
        }
    }
}

using Families = std::map<std::pair<std::string, std::size_t>, NameFamily>;

void addTo(Families& families, const NumberedName& name) {
    families[{name.pattern(), name.numbers.size()}].push_back(name);
}

}  // namespace

std::string_view NumberedName::textAt(std::size_t place) const {
    return std::string_view(stem).substr(numbers[place].begin, numbers[place].end - numbers[place].begin);
}

std::string NumberedName::pattern(const std::vector<bool>& kept) const {
    std::string text = stem;
    for (std::size_t i = numbers.size(); i-- > 0;) {
        if (i >= kept.size() || !kept[i]) {
            text.replace(numbers[i].begin, numbers[i].end - numbers[i].begin, 1, '#');
        }
    }
    return text;
}

std::vector<NameFamily> findNameFamilies(std::span<const std::filesystem::path> files) {
    Families widest;
    for (const std::filesystem::path& file : files) {
        addTo(widest, withWidestNumbers(file));
    }
    Families settled;
    for (auto& [key, family] : widest) {
        bool isPlausible = true;
        for (std::size_t place = 0; place < key.second && isPlausible; ++place) {
            isPlausible = evaluate(family, place);
        }
        for (const NumberedName& name : family) {
            addTo(settled, isPlausible ? name : withPlainNumbers(name.file));
        }
    }
    std::vector<NameFamily> families;
    for (auto& [key, family] : settled) {
        joinTimes(family);
        families.push_back(std::move(family));
    }
    return families;
}

std::vector<long double> valuesAt(const NameFamily& family, std::size_t place) {
    std::set<long double> values;
    for (const NumberedName& name : family) {
        values.insert(name.numbers[place].value);
    }
    return {values.begin(), values.end()};
}

std::optional<std::size_t> firstGap(const NameFamily& family, std::size_t place) {
    const std::vector values = valuesAt(family, place);
    long double step = std::numeric_limits<long double>::max();
    for (std::size_t i = 1; i < values.size(); ++i) {
        step = std::min(step, values[i] - values[i - 1]);
    }
    const int rounding = family.front().numbers[place].decimals > 0 && step > 1 ? 1 : 0;
    const auto gap =
        std::ranges::adjacent_find(values, [&](auto low, auto high) { return high - low > step + rounding; });
    return gap == values.end() ? std::nullopt : std::optional<std::size_t>(gap - values.begin());
}

}  // namespace isocast
