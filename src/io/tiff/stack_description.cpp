#include "io/tiff/stack_description.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <fmt/format.h>
#include <glm/common.hpp>
#include <pugixml.hpp>

#include "core/error.h"
#include "core/text.h"
#include "io/common/checks.h"

namespace isocast {
namespace {

/// From the first band's <Item role="scale"> and <Item role="offset">.
ValueScale gdalScale(const std::string& xml) {
    pugi::xml_document document;
    document.load_string(xml.c_str());
    const auto number = [&](std::string_view role, double fallback) {
        const pugi::xml_node item =
            document.find_node([&](pugi::xml_node node) { return node.attribute("role").value() == role; });
        const std::optional<double> value = item.empty() ? fallback : parseNumber<double>(item.child_value());
        if (!value || !std::isfinite(*value)) {
            throw Error(damaged(fmt::format("the {} in its GDAL metadata is not a number", role)));
        }
        return *value;
    };
    return {number("scale", 1), number("offset", 0)};
}

}  // namespace

std::vector<StackAxis> StackDescription::allAxes() const {
    const PictureShape& shape = pages.front().shape;
    std::vector<StackAxis> axes{{shape.channels, channels}, {shape.size.x, columns}, {shape.size.y, rows}};
    axes.insert(axes.end(), pageAxes.begin(), pageAxes.end());
    return axes;
}

std::uint64_t countOf(std::span<const StackAxis> axes, std::optional<Dimension> dimension) {
    std::uint64_t count = 1;
    for (const StackAxis& axis : axes) {
        if (dimension.value_or(axis.dimension) == axis.dimension) {
            count = checkedProduct(count, std::max<std::int64_t>(axis.length, 0));
        }
    }
    return count;
}

void findDepth(StackDescription& stack) {
    std::erase_if(stack.pageAxes, [](const StackAxis& axis) { return axis.length == 1; });
    if (std::ranges::count(stack.pageAxes, Dimension::Z, &StackAxis::dimension) > 0 ||
        std::ranges::count(std::array{stack.channels, stack.columns, stack.rows}, Dimension::Z) > 0) {
        return;
    }
    for (const auto& [other, name] : {std::pair(Dimension::Frame, "time points"), {Dimension::Component, "channels"}}) {
        if (const auto axis = std::ranges::find(stack.pageAxes, other, &StackAxis::dimension);
            axis != stack.pageAxes.end()) {
            axis->dimension = Dimension::Z;
            stack.warnings.push_back(
                fmt::format("The stack has one slice and several {}, which are taken for slices.", name));
            return;
        }
    }
}

StackDescription describePlainStack(const TiffTags& tags, std::span<const TiffPage> pages) {
    StackDescription stack{.pages = {pages.begin(), pages.end()}, .pageAxes = {{std::ssize(pages)}}};
    // Most writers make their resolution up, so it counts for the shape of a pixel alone.
    if (const double aspect = tags.resolution.x / tags.resolution.y; std::isnormal(aspect)) {
        stack.calibration.spacing.y = aspect;
    }
    stack.calibration.scale = gdalScale(tags.gdalMetadata);
    return stack;
}

Placement placeSlices(glm::dvec3 spacing, glm::ivec2 size, int orientation) {
    // The way that the stored columns and rows run, where x is to the right and y down.
    constexpr std::array<std::array<glm::dvec2, 2>, 8> ways{{{{{1, 0}, {0, 1}}},
                                                             {{{-1, 0}, {0, 1}}},
                                                             {{{-1, 0}, {0, -1}}},
                                                             {{{1, 0}, {0, -1}}},
                                                             {{{0, 1}, {1, 0}}},
                                                             {{{0, 1}, {-1, 0}}},
                                                             {{{0, -1}, {-1, 0}}},
                                                             {{{0, -1}, {1, 0}}}}};
    const auto [along, down] = ways.at(std::clamp(orientation, 1, 8) - 1);
    const glm::dmat3 steps(glm::dvec3(spacing.x * along, 0), glm::dvec3(spacing.y * down, 0),
                           glm::dvec3(0, 0, spacing.z));
    return {glm::max(-(steps * glm::dvec3(size - 1, 0)), 0.0), steps};
}

}  // namespace isocast
