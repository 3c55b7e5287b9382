#include "io/points/columns.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/error.h"
#include "core/text.h"
#include "io/common/text_header.h"
#include "io/points/column_names.h"

namespace isocast::table {
namespace {

constexpr int unassigned = -1;
constexpr std::size_t valueRole = 3;

/// The columns whose names fit a role best, and how well.
struct Candidates {
    std::vector<int> columns;
    NameFit fit = NameFit::None;
};

int firstOf(const Candidates& candidates) {
    return candidates.columns.empty() ? unassigned : candidates.columns.front();
}

Candidates candidatesFor(const Layout& layout, std::size_t role, NameFit ceiling = NameFit::Exact) {
    Candidates best;
    for (int column = 0; column < std::ssize(layout.names); ++column) {
        const NameFit fit = fitOf(layout.names[column], role, layout.names);
        if (fit == NameFit::None || fit > ceiling || fit < best.fit ||
            (fit != NameFit::Exact && !layout.isNumeric[column])) {
            continue;
        }
        if (fit > best.fit) {
            best = {.fit = fit};
        }
        best.columns.push_back(column);
    }
    return best;
}

/// Of x, y and z. x and y go by one convention, so beside Easting and Northing a column Y is something else.
std::vector<Candidates> coordinateCandidates(const Layout& layout) {
    std::vector found{candidatesFor(layout, 0), candidatesFor(layout, 1), candidatesFor(layout, 2)};
    for (const std::size_t role : {0, 1}) {
        if (const Candidates other = candidatesFor(layout, role, NameFit::Synonym);
            found[1 - role].fit == NameFit::Synonym && other.fit == NameFit::Synonym) {
            found[role] = other;
        }
    }
    return found;
}

/// The columns of numbers that have no role yet, except one that counts the rows.
std::vector<int> spareColumns(const Layout& layout, const Columns& taken) {
    const bool hasHeader = !std::ranges::all_of(layout.names, &std::string::empty);
    const bool needsAll = layout.names.size() == 3 && std::ranges::count(taken, unassigned) == 3;
    std::vector<int> spare;
    for (int column = 0; column < std::ssize(layout.names); ++column) {
        const std::string& name = layout.names[column];
        const bool isCounter = namesCounter(name) || (hasHeader && column == 0 && name.empty());
        if (layout.isNumeric[column] && (needsAll || !isCounter) && std::ranges::count(taken, column) == 0) {
            spare.push_back(column);
        }
    }
    return spare;
}

/// Gives the unassigned roles the spare columns in order. False if that leaves a choice, or a column has two roles.
bool fillInOrder(const Layout& layout, Columns& columns) {
    const std::vector<int> spare = spareColumns(layout, columns);
    const std::ptrdiff_t unnamed = std::ranges::count(columns, unassigned);
    if (unnamed > 0 && unnamed != std::ssize(spare)) {
        return false;
    }
    auto next = spare.begin();
    for (int& column : columns) {
        column = column == unassigned ? *next++ : column;
    }
    return std::set(columns.begin(), columns.end()).size() == columns.size();
}

bool isGuess(const Candidates& candidates) {
    return candidates.fit < NameFit::Synonym || candidates.columns.size() > 1;
}

void warnOfChoice(const Layout& layout, const Columns& columns, std::vector<std::string>& warnings) {
    if (std::ranges::all_of(layout.names, &std::string::empty)) {
        return;
    }
    std::vector<std::string> names;
    for (const int column : columns) {
        names.push_back(quote(columnTitles(layout)[column]));
    }
    warnings.push_back(fmt::format("The columns {} and {} are taken as {}.",
                                   fmt::join(names.begin(), names.end() - 1, ", "), names.back(),
                                   columns.size() > valueRole ? "x, y, z and the value" : "x, y and z"));
}

}  // namespace

std::optional<Columns> findTableColumns(const Layout& layout, std::vector<std::string>& warnings) {
    std::vector candidates = coordinateCandidates(layout);
    bool isInDoubt = std::ranges::any_of(candidates, isGuess);
    candidates.push_back(candidatesFor(layout, valueRole));
    Columns columns;
    for (const Candidates& named : candidates) {
        if (named.columns.size() > 1) {
            return std::nullopt;
        }
        columns.push_back(firstOf(named));
    }
    // A name such as value_error must not push aside the column that it is about.
    if (candidates.back().fit == NameFit::Prefix && !spareColumns(layout, columns).empty()) {
        isInDoubt = true;
    }
    if (!fillInOrder(layout, columns)) {
        return std::nullopt;
    }
    // As in Easting, Northing, Elevation, Z.
    for (std::size_t role = 0; role < valueRole; ++role) {
        isInDoubt |= fitOf(layout.names[columns.back()], role, layout.names) >= NameFit::Synonym &&
                     (candidates[0].fit == NameFit::Synonym || candidates[role].fit < NameFit::Exact);
    }
    if (isInDoubt) {
        warnOfChoice(layout, columns, warnings);
    }
    return columns;
}

std::optional<Columns> findListColumns(const Layout& layout, std::vector<std::string>& warnings) {
    const std::vector candidates = coordinateCandidates(layout);
    Columns columns;
    std::ranges::transform(candidates, std::back_inserter(columns), firstOf);
    if (!fillInOrder(layout, columns)) {
        return std::nullopt;
    }
    // As in Easting, Northing, Elevation, Z.
    const bool mixesConventions = candidates[0].fit == NameFit::Synonym && candidates[2].fit > NameFit::Synonym &&
                                  candidatesFor(layout, 2, NameFit::Synonym).fit == NameFit::Synonym;
    if (mixesConventions || std::ranges::any_of(candidates, isGuess)) {
        warnOfChoice(layout, columns, warnings);
    }
    return columns;
}

Columns columnsNamed(const Layout& layout, std::span<const std::string> wanted) {
    Columns columns(valueRole + 1);
    if (wanted.size() != columns.size()) {
        throw Error("four columns have to be chosen: x, y, z and the value");
    }
    std::ranges::transform(wanted, columns.begin(), [&](const std::string& name) {
        if (const std::optional number = parseNumber<int>(name); number >= 1 && number <= std::ssize(layout.names)) {
            return *number - 1;
        }
        for (const auto simplified : {toLower, bareName}) {
            if (std::ranges::count(layout.names, toLower(name), simplified) == 1) {
                return static_cast<int>(std::ranges::find(layout.names, toLower(name), simplified) -
                                        layout.names.begin());
            }
        }
        throw Error(fmt::format("it has no single column {}; choose by name, or by number from 1, among: {}",
                                quote(name), fmt::join(columnTitles(layout), ", ")));
    });
    return columns;
}

std::vector<std::string> columnTitles(const Layout& layout) {
    std::vector<std::string> titles = layout.names;
    for (std::size_t column = 0; column < titles.size(); ++column) {
        if (titles[column].empty()) {
            titles[column] = fmt::format("column {}", column + 1);
        }
    }
    return titles;
}

}  // namespace isocast::table
