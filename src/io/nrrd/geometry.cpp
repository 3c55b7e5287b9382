#include "io/nrrd/geometry.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "io/common/length_units.h"
#include "io/nrrd/axes.h"

namespace isocast::nrrd {
namespace {

/// The signs that take the file's coordinates to LPS, if they are a patient's.
std::optional<glm::dvec3> signsToLps(const HeaderFields& fields) {
    if (!fields.has("space")) {
        return std::nullopt;
    }
    const glm::dvec3 ras(-1, -1, 1);
    const glm::dvec3 las(1, -1, 1);
    const glm::dvec3 lps(1, 1, 1);
    // clang-format off
    return fields.choice<std::optional<glm::dvec3>>("space", {
        {"right-anterior-superior", ras}, {"right-anterior-superior-time", ras}, {"ras", ras}, {"rast", ras},
        {"left-anterior-superior", las}, {"left-anterior-superior-time", las}, {"las", las}, {"last", las},
        {"left-posterior-superior", lps}, {"left-posterior-superior-time", lps}, {"lps", lps}, {"lpst", lps},
        {"scanner-xyz", std::nullopt}, {"scanner-xyz-time", std::nullopt},
        {"3d-right-handed", std::nullopt}, {"3d-right-handed-time", std::nullopt},
        {"3d-left-handed", std::nullopt}, {"3d-left-handed-time", std::nullopt}});
    // clang-format on
}

/// The names in `"light year" "\"" mm`. Within quotation marks, a backslash escapes only another such mark.
std::vector<std::string> quotedNames(std::string_view text) {
    std::vector<std::string> names;
    while (!(text = trim(text)).empty()) {
        const bool isQuoted = text.starts_with('"');
        const std::string_view ends = isQuoted ? "\"" : whitespace;
        std::string& name = names.emplace_back();
        std::size_t next = isQuoted ? 1 : 0;
        for (; next < text.size() && ends.find(text[next]) == std::string_view::npos; ++next) {
            next += text.substr(next).starts_with(R"(\")") ? 1 : 0;
            name += text[next];
        }
        text.remove_prefix(std::min(next + 1, text.size()));
    }
    return names;
}

/// Of x, y and z as the header spells them, and empty where it does not. `places` are those axes among all.
std::array<std::string, 3> unitNames(const HeaderFields& fields, std::size_t axisCount, glm::ivec3 places) {
    if (!fields.has("space directions") && fields.has("units")) {
        // Some writers give too few, or names of several words. Those cannot differ by a known factor.
        if (const std::vector<std::string> names = quotedNames(fields.text("units")); names.size() == axisCount) {
            std::array ofSpace{names[places.x], names[places.y], names[places.z]};
            if (words(fields.text("units")).size() == axisCount || std::ranges::count(ofSpace, ofSpace[0]) == 3) {
                return ofSpace;
            }
        }
    }
    if (!fields.has("space units")) {
        return {};
    }
    const std::vector<std::string> names = quotedNames(fields.text("space units"));
    if (names.size() != spaceDimension(fields)) {
        fields.refuse("space units");
    }
    return {names[0], names[1], names[2]};
}

/// Sets the world's unit: millimetres for a patient, and else the unit of x. Returns the factors that lead there.
glm::dvec3 convertUnits(const std::array<std::string, 3>& names, Geometry& geometry) {
    std::array<std::string, 3> units;
    std::ranges::transform(names, units.begin(), canonicalLengthUnit);
    const std::string wanted = geometry.anatomical ? "mm" : units[0];
    const auto unstated = std::ranges::count(units, std::string());
    geometry.lengthUnit = geometry.anatomical || unstated == 0 ? wanted : "";

    glm::dvec3 factors(1);
    std::string noLength;
    for (int axis = 0; axis < 3; ++axis) {
        if (!units.at(axis).empty()) {
            factors[axis] = wanted.empty() ? 1 : unitRatio(units.at(axis), wanted);
        } else if (names.at(axis).find_first_not_of('?') != std::string::npos) {
            noLength = names.at(axis);
        }
    }
    if (!noLength.empty() && (geometry.anatomical || unstated < 3)) {
        geometry.warnings.push_back(fmt::format("The unit {} is no length, and is taken as {}.", quote(noLength),
                                                geometry.anatomical ? "a millimetre" : "that of the other axes"));
    }
    return factors;
}

/// Without directions, an axis has a spacing, or the positions of its two ends, or neither.
double spacingOf(const Axis& axis) {
    if (!std::isnan(axis.spacing)) {
        return axis.spacing;
    }
    const double extent = axis.max - axis.min;
    return std::isnan(extent) ? 1 : extent / static_cast<double>(axis.length - (axis.isCellCentred ? 0 : 1));
}

double firstPositionOf(const Axis& axis) {
    return std::isnan(axis.min) ? 0 : axis.min + (axis.isCellCentred ? spacingOf(axis) / 2 : 0);
}

}  // namespace

Geometry readGeometry(const HeaderFields& fields) {
    const std::optional<glm::dvec3> signs = signsToLps(fields);
    Geometry geometry{.anatomical = signs.has_value()};
    glm::dvec3 origin(0);
    glm::dmat3 steps(0);
    glm::ivec3 places(0);
    int column = 0;
    for (const Axis& axis : readAxes(fields, geometry.warnings)) {
        geometry.axes.push_back({axis.length, axis.role});
        if (axis.role != AxisRole::Space) {
            continue;
        }
        if (axis.direction) {
            steps[column] = *axis.direction;
        } else {
            steps[column][column] = spacingOf(axis);
            origin[column] = firstPositionOf(axis);
        }
        places[column++] = static_cast<int>(geometry.axes.size()) - 1;
    }
    if (fields.has("space origin")) {
        origin = readVectors(fields, "space origin", 1).front().value_or(origin);
    }
    const glm::dvec3 toWorld =
        signs.value_or(glm::dvec3(1)) * convertUnits(unitNames(fields, geometry.axes.size(), places), geometry);
    geometry.placement = {toWorld * origin, {toWorld * steps[0], toWorld * steps[1], toWorld * steps[2]}};
    geometry.worldPerFileUnit = toWorld;
    return geometry;
}

}  // namespace isocast::nrrd
