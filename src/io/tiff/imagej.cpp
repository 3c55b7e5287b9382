#include <algorithm>
#include <cmath>
#include <utility>

#include "core/text.h"
#include "io/common/length_units.h"
#include "io/common/text_header.h"
#include "io/tiff/tiff_dialects.h"

namespace isocast {
namespace {

int lengthOf(const HeaderFields& fields, std::string_view key) {
    const auto length = fields.number<int>(key, 1);
    if (length < 1) {
        fields.refuse(key);
    }
    return length;
}

/// Empty for none, which Java prints as "null".
std::string unitNamed(std::string_view name) {
    return name == "null" ? "" : canonicalLengthUnit(name);
}

/// Channels vary fastest, then slices, then frames.
void readHyperstack(const HeaderFields& fields, StackDescription& stack) {
    const int channels = lengthOf(fields, "channels");
    const int frames = lengthOf(fields, "frames");
    const int slices =
        fields.has("slices") ? lengthOf(fields, "slices") : lengthOf(fields, "images") / channels / frames;
    stack.pageAxes = {{channels, Dimension::Component}, {slices, Dimension::Z}, {frames, Dimension::Frame}};
}

Calibration calibrationOf(const HeaderFields& fields, const TiffTags& tags, bool countsSlices) {
    // Bio-Formats writes a resolution of 0 if it knows none.
    const bool hasResolution = std::isnormal(tags.resolution.x) && std::isnormal(tags.resolution.y);
    Calibration calibration{.spacing = {1, 1, std::abs(fields.number("spacing", 1.0))}};
    if (!hasResolution) {
        return calibration;
    }
    double unitsPerResolutionUnit = 1;
    if (fields.has("unit")) {
        calibration.lengthUnit = unitNamed(fields.text("unit"));
    } else if (tags.isPerCentimetre) {
        // Bio-Formats describes pixels of micrometres this way, and no distance between slices. In centimetres, the 1
        // that is assumed for it would make a needle of the stack.
        calibration.lengthUnit = fields.has("spacing") ? "cm" : "um";
        unitsPerResolutionUnit = fields.has("spacing") ? 1 : 1e4;
    }
    calibration.spacing = {unitsPerResolutionUnit / tags.resolution, calibration.spacing.z};
    for (const auto& [axis, key] : {std::pair(1, "yunit"), {2, "zunit"}}) {
        if (fields.has("unit") && fields.has(key)) {
            calibration.spacing[axis] *= unitRatio(fields.text(key), fields.text("unit"));
        }
    }
    // A calibrated stack leaves out a spacing of 1.
    calibration.knowsSpacing = fields.has("spacing") || (fields.has("unit") && countsSlices);
    return calibration;
}

/// One of SCIFIO's lists, which have an entry for each of its `axes`.
std::vector<std::string_view> scifioList(const HeaderFields& fields, std::string_view key) {
    std::vector entries = split(fields.text(key), ',');
    if (entries.size() != split(fields.text("axes"), ',').size()) {
        fields.refuse(key);
    }
    return entries;
}

/// SCIFIO writes the planes in the order of its own axes, whatever the keys for ImageJ suggest.
void readScifioAxes(const HeaderFields& fields, StackDescription& stack) {
    const std::vector names = scifioList(fields, "axes");
    const std::vector lengths = scifioList(fields, "lengths");
    if (std::ranges::count(names, "Z") > 1) {
        fields.refuse("axes");
    }
    stack.pageAxes.clear();
    for (std::size_t axis = 0; axis < names.size(); ++axis) {
        const int length = parseNumber<int>(lengths[axis]).value_or(0);
        if (length < 1) {
            fields.refuse("lengths");
        }
        if (names[axis] == "Channel") {
            stack.pageAxes.push_back({std::max(1, length / stack.pages.front().shape.channels), Dimension::Component});
        } else if (names[axis] != "X" && names[axis] != "Y") {
            stack.pageAxes.push_back({length, names[axis] == "Z" ? Dimension::Z : Dimension::Frame});
        }
    }
}

/// In the unit of x.
Calibration scifioCalibration(const HeaderFields& fields) {
    const std::vector names = scifioList(fields, "axes");
    const std::vector scales = scifioList(fields, "scales");
    const std::vector units = fields.has("units") ? scifioList(fields, "units") : decltype(names)(names.size());
    Calibration calibration;
    for (const auto& [axis, name] : {std::pair(0, "X"), {1, "Y"}, {2, "Z"}}) {
        const std::size_t entry = std::ranges::find(names, name) - names.begin();
        if (entry == names.size()) {
            continue;
        }
        const std::optional<double> scale = parseNumber<double>(scales[entry]);
        if (!scale) {
            fields.refuse("scales");
        }
        if (!std::isnormal(*scale)) {
            return {};
        }
        const std::string unit = unitNamed(units[entry]);
        if (axis == 0) {
            calibration.lengthUnit = unit;
        }
        const bool converts = !unit.empty() && !calibration.lengthUnit.empty();
        calibration.spacing[axis] = std::abs(*scale) * (converts ? unitRatio(unit, calibration.lengthUnit) : 1);
        // An axis that nobody calibrated has the scale 1 and no unit.
        calibration.knowsSpacing = axis == 2 && (*scale != 1 || !unit.empty());
    }
    return calibration;
}

}  // namespace

StackDescription describeImageJ(const TiffTags& tags, std::span<const TiffPage> pages) {
    HeaderFields fields;
    for (const std::string_view line : words(tags.description, "\r\n")) {
        if (const std::size_t equals = line.find('='); equals != std::string_view::npos) {
            fields.add(line.substr(0, equals), trim(line.substr(equals + 1)));
        }
    }
    // Past 4 GiB, ImageJ writes one page and lets the other slices follow its samples.
    StackDescription stack{
        .pages = {pages.begin(), pages.end()}, .isContiguous = pages.size() == 1, .pageAxes = {{std::ssize(pages)}}};
    const bool hasScifioAxes = fields.has("SCIFIO") && fields.has("axes");
    const bool countsSlices = fields.has("images") || fields.has("slices");
    if (hasScifioAxes && fields.has("lengths")) {
        readScifioAxes(fields, stack);
    } else if (countsSlices) {
        readHyperstack(fields, stack);
    }
    findDepth(stack);
    stack.calibration =
        hasScifioAxes && fields.has("scales") ? scifioCalibration(fields) : calibrationOf(fields, tags, countsSlices);
    // Function 0 is a straight line. It is also how ImageJ stores signed 16-bit samples.
    if (fields.has("cf") && fields.number("cf", 0) == 0) {
        stack.calibration.scale = {fields.number("c1", 1.0), fields.number("c0", 0.0)};
    } else if (fields.has("cf")) {
        stack.warnings.emplace_back("ImageJ's calibration of the values is not a straight line, and is not applied.");
    }
    return stack;
}

}  // namespace isocast
