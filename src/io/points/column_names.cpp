#include "io/points/column_names.h"

#include <algorithm>
#include <array>

#include "core/text.h"

namespace isocast::table {
namespace {

constexpr std::string_view axisLetters = "xyz";
/// For each role, its own name and then others for it.
constexpr std::array<std::array<std::string_view, 2>, 4> roleNames{{
    {"x", "easting east lon long longitude xcoord posx"},
    {"y", "northing north lat latitude ycoord posy"},
    {"z", "elevation elev depth height altitude alt zcoord posz"},
    {"value", "val values v f scalar data"},
}};
constexpr std::string_view placeNames =
    "position pos point points coord coords coordinate coordinates centroid center centre location";
/// What may follow the name of a coordinate and leave it one.
constexpr std::string_view qualifiers =
    "in m km cm mm um \u00B5m \u03BCm nm ft feet meters metres microns deg degrees utm wgs84 world axis asl msl";
constexpr std::string_view counterNames = "id index idx no nr # row point";
constexpr std::string_view wordSeparators = " _/-.:";

bool isAmong(std::string_view name, std::string_view names) {
    const std::vector list = words(names);
    return std::ranges::find(list, name) != list.end();
}

bool headerHas(std::span<const std::string> header, std::string_view bare) {
    return std::ranges::find(header, bare, bareName) != header.end();
}

/// "Position[X]", "centroid_x", or ParaView's "Points:0".
bool namesAxisOfAPlace(std::string_view name, std::size_t axis) {
    const std::string lower = toLower(name);
    const std::vector parts = words(lower, " _/-.:[]()");
    return parts.size() >= 2 && isAmong(parts[0], placeNames) &&
           (parts[1] == roleNames.at(axis)[0] || (parts[0] == "points" && parts[1] == std::to_string(axis)));
}

bool isOneOfThree(const std::string& bare, std::size_t axis, std::span<const std::string> header) {
    for (std::size_t at = bare.find(axisLetters[axis]); at != std::string::npos;
         at = bare.find(axisLetters[axis], at + 1)) {
        if (std::ranges::all_of(axisLetters, [&](char letter) {
                return headerHas(header, std::string(bare).replace(at, 1, 1, letter));
            })) {
            return true;
        }
    }
    return false;
}

/// For x, y and z.
std::array<NameFit, 3> bestFits(const Row& row) {
    const std::vector<std::string> header(row.begin(), row.end());
    std::array<NameFit, 3> best{NameFit::None, NameFit::None, NameFit::None};
    for (const std::string_view cell : row) {
        for (std::size_t axis = 0; axis < best.size(); ++axis) {
            best.at(axis) = std::max(best.at(axis), fitOf(cell, axis, header));
        }
    }
    return best;
}

}  // namespace

NameFit fitOf(std::string_view name, std::size_t role, std::span<const std::string> header) {
    const std::string bare = bareName(name);
    const std::vector parts = words(bare, wordSeparators);
    const auto& [own, others] = roleNames.at(role);
    if (bare == own) {
        return NameFit::Exact;
    }
    // Beside u or w, v is a component of a velocity.
    if (parts.empty() || (bare == "v" && (headerHas(header, "u") || headerHas(header, "w")))) {
        return NameFit::None;
    }
    const bool isAxis = role < axisLetters.size();
    const bool isQualified = std::all_of(parts.begin() + 1, parts.end(), [](std::string_view word) {
        return isAmong(word, qualifiers) || isAmong(word, placeNames);
    });
    if ((parts[0] == own && isQualified) || (isAxis && namesAxisOfAPlace(name, role))) {
        return NameFit::Qualified;
    }
    if (isAmong(parts[0], others) && isQualified) {
        return NameFit::Synonym;
    }
    if (isAxis && isOneOfThree(bare, role, header)) {
        return NameFit::OneOfThree;
    }
    return parts[0] == own || isAmong(parts[0], others) ? NameFit::Prefix : NameFit::None;
}

bool namesCoordinates(const Row& row) {
    return std::ranges::none_of(row, isNumber) && std::ranges::count(bestFits(row), NameFit::None) <= 1;
}

NameFit weakestFit(const Row& row) {
    return std::ranges::min(bestFits(row));
}

bool namesRiseFromXToZ(const Row& row) {
    std::vector<std::size_t> axes;
    for (const std::string_view cell : row) {
        for (std::size_t axis = 0; axis < axisLetters.size(); ++axis) {
            if (fitOf(cell, axis, {}) != NameFit::None) {
                axes.push_back(axis);
            }
        }
    }
    return std::ranges::is_sorted(axes);
}

bool namesCounter(std::string_view name) {
    return isAmong(bareName(name), counterNames);
}

std::string bareName(std::string_view name) {
    return toLower(trim(name.substr(0, name.find_first_of("(["))));
}

}  // namespace isocast::table
