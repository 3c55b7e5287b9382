#include "io/nrrd/axes.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

#include <fmt/format.h>

#include "core/error.h"

namespace isocast::nrrd {
namespace {

std::vector<double> numbersOrNan(const HeaderFields& fields, std::string_view key, std::size_t count) {
    return fields.has(key) ? fields.numbers<double>(key, count)
                           : std::vector(count, std::numeric_limits<double>::quiet_NaN());
}

/// In lower case, and empty for an axis of which the header says nothing.
std::string wordOfAxis(const HeaderFields& fields, std::string_view key, std::size_t axis, std::size_t count) {
    const std::string word = fields.has(key) ? toLower(fields.list(key, count)[axis]) : "";
    return word == "???" || word == "none" ? "" : word;
}

/// Directions settle the matter. Without them the kind does, and without that, whether the axis has a spacing.
bool isInSpace(const Axis& axis, std::string_view kind, bool hasDirections, std::size_t dimension) {
    if (hasDirections) {
        return axis.direction.has_value();
    }
    if (!kind.empty()) {
        return kind == "domain" || kind == "space";
    }
    return dimension == 3 || !std::isnan(axis.spacing);
}

AxisRole roleOutsideSpace(std::string_view kind) {
    const bool isSequence = kind.empty() || kind == "list" || kind == "time" || kind == "domain";
    return isSequence ? AxisRole::Frame : AxisRole::Component;
}

/// For a header without directions whose kinds and spacings do not single out three axes.
void assumeSpaceAxes(const HeaderFields& fields, std::vector<Axis>& axes, std::vector<std::string>& warnings) {
    std::vector<Axis*> candidates;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        if (axes[i].role == AxisRole::Space || wordOfAxis(fields, "kinds", i, axes.size()).empty()) {
            candidates.push_back(&axes[i]);
        }
    }
    if (candidates.size() != 3 && candidates.size() != 4) {
        return;
    }
    for (Axis* axis : candidates) {
        axis->role = AxisRole::Space;
    }
    if (candidates.size() == 4) {
        const bool hasChannels = looksLikeChannels(candidates.front()->length, candidates.back()->length);
        (hasChannels ? candidates.front() : candidates.back())->role =
            hasChannels ? AxisRole::Component : AxisRole::Frame;
        warnings.push_back(
            fmt::format("The header does not say which three of four axes are in space, so they are taken as {}. The "
                        "field \"kinds\" can mark them.",
                        hasChannels ? "(component, x, y, z)" : "(x, y, z, frame)"));
    }
}

}  // namespace

std::size_t spaceDimension(const HeaderFields& fields) {
    const std::string space = fields.has("space") ? toLower(fields.text("space")) : "";
    const bool hasTime = space.ends_with("-time") || space == "rast" || space == "last" || space == "lpst";
    return hasTime || fields.number("space dimension", 3) == 4 ? 4 : 3;
}

std::vector<Axis> readAxes(const HeaderFields& fields, std::vector<std::string>& warnings) {
    constexpr std::size_t mostAxes = 16;
    const std::size_t dimension = fields.numbers<std::size_t>("dimension", 1).front();
    if (dimension < 3 || dimension > mostAxes) {
        throw Error(fmt::format("its dimension is {}, but a volume has from 3 to {} axes; export the whole volume",
                                dimension, mostAxes));
    }
    const auto lengths = fields.numbers<std::int64_t>("sizes", dimension);
    if (std::ranges::min(lengths) < 1) {
        fields.refuse("sizes");
    }
    const bool hasDirections = fields.has("space directions");
    const auto directions = hasDirections ? readVectors(fields, "space directions", dimension)
                                          : std::vector<std::optional<glm::dvec3>>(dimension);
    const std::vector<double> spacings = numbersOrNan(fields, "spacings", dimension);
    const std::vector<double> mins = numbersOrNan(fields, "axis mins", dimension);
    const std::vector<double> maxs = numbersOrNan(fields, "axis maxs", dimension);
    const std::string_view centresKey = fields.has("centers") ? "centers" : "centerings";

    std::vector<Axis> axes;
    for (std::size_t i = 0; i < dimension; ++i) {
        Axis axis{.length = lengths[i],
                  .direction = directions[i],
                  .spacing = spacings[i],
                  .min = mins[i],
                  .max = maxs[i],
                  .isCellCentred = wordOfAxis(fields, centresKey, i, dimension) != "node"};
        if (const std::string kind = wordOfAxis(fields, "kinds", i, dimension);
            !isInSpace(axis, kind, hasDirections, dimension)) {
            axis.role = roleOutsideSpace(kind);
        }
        axes.push_back(axis);
    }
    if (!hasDirections && std::ranges::count(axes, AxisRole::Space, &Axis::role) != 3) {
        assumeSpaceAxes(fields, axes, warnings);
    }
    if (const auto found = std::ranges::count(axes, AxisRole::Space, &Axis::role); found != 3) {
        throw Error(
            fmt::format("its header puts {} of its {} axes in space, but a volume has 3; "
                        "mark them in \"kinds\" or \"space directions\"",
                        found, dimension));
    }
    return axes;
}

std::vector<std::optional<glm::dvec3>> readVectors(const HeaderFields& fields, std::string_view key,
                                                   std::size_t count) {
    const std::string text = HeaderFields::canonical(fields.text(key));
    std::vector<std::optional<glm::dvec3>> vectors;
    for (std::string_view rest = text; !rest.empty();) {
        if (constexpr std::string_view none = "none"; rest.starts_with(none)) {
            vectors.emplace_back();
            rest.remove_prefix(none.size());
            continue;
        }
        const std::size_t close = rest.find(')');
        const std::vector<std::string_view> parts = split(rest.substr(1, close - 1), ',');
        if (!rest.starts_with('(') || close == std::string_view::npos || parts.size() != spaceDimension(fields)) {
            fields.refuse(key);
        }
        const auto x = parseNumber<double>(parts[0]);
        const auto y = parseNumber<double>(parts[1]);
        const auto z = parseNumber<double>(parts[2]);
        if (!x || !y || !z) {
            fields.refuse(key);
        }
        const bool isUnknown = std::isnan(*x) && std::isnan(*y) && std::isnan(*z);
        const bool isTime = parts.size() == 4 && *x == 0 && *y == 0 && *z == 0;
        vectors.push_back(isUnknown || isTime ? std::nullopt : std::optional(glm::dvec3(*x, *y, *z)));
        rest.remove_prefix(close + 1);
    }
    if (vectors.size() != count) {
        fields.refuse(key);
    }
    return vectors;
}

}  // namespace isocast::nrrd
