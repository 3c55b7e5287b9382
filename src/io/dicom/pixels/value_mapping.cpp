#include "io/dicom/pixels/value_mapping.h"

#include <cmath>
#include <optional>

namespace isocast::dicom {
namespace {

std::string rescaleUnitOf(const Attributes& picture) {
    if (picture.text(tags::doseUnits) == "GY") {
        return "Gy";
    }
    const std::vector<Attributes> luts = picture.itemsOf(tags::modalityLutSequence);
    const bool hasLutType = !luts.empty() && luts.front().has(tags::modalityLutType);
    const std::string unit = hasLutType ? luts.front().text(tags::modalityLutType) : picture.text(tags::rescaleType);
    // A CT image may leave out its unit only if that is Hounsfield's.
    return unit == "HU" || (unit.empty() && picture.text(tags::modality) == "CT") ? "HU" : "";
}

/// DICOM PS3.3, C.7.6.16.2.11. Nothing for a table, or for a choice among several mappings.
std::optional<ValueScale> linearScaleOf(const std::vector<Attributes>& mappings) {
    if (mappings.size() != 1) {
        return std::nullopt;
    }
    const ValueScale scale{mappings.front().numbersOrZeros(tags::realWorldValueSlope).front(),
                           mappings.front().numbersOrZeros(tags::realWorldValueIntercept).front()};
    return scale.slope == 0 ? std::nullopt : std::optional(scale);
}

/// The code is one of UCUM, in which "1" is no unit.
std::string realWorldUnitOf(const Attributes& mapping) {
    const std::vector<Attributes> codes = mapping.itemsOf(tags::measurementUnitsCodeSequence);
    const std::string code = codes.empty() ? "" : codes.front().displayText(tags::codeValue);
    if (code == "[hnsf'U]") {
        return "HU";
    }
    return code == "1" ? "" : code;
}

/// A rescale is written in decimals, and a mapping in binary.
bool agree(ValueScale a, ValueScale b) {
    const auto isClose = [](double x, double y) { return std::abs(x - y) <= 1e-4 * std::abs(x); };
    return isClose(a.slope, b.slope) && isClose(a.intercept, b.intercept);
}

}  // namespace

ValueMapping readValueMapping(const Attributes& picture) {
    const double slope = picture.numberOr(tags::doseGridScaling, picture.numberOr(tags::rescaleSlope, 1));
    ValueMapping values{.scale = {slope == 0 ? 1 : slope, picture.numberOr(tags::rescaleIntercept, 0)},
                        .unit = rescaleUnitOf(picture),
                        .hasZeroSlope = slope == 0};
    const std::vector<Attributes> mappings = picture.itemsOf(tags::realWorldValueMappingSequence);
    const std::optional<ValueScale> realWorld = linearScaleOf(mappings);
    if (realWorld && values.scale == ValueScale{} && !picture.has(tags::modalityLutSequence)) {
        return {.scale = *realWorld, .unit = realWorldUnitOf(mappings.front())};
    }
    values.omitsRealWorldMapping = !mappings.empty() && (!realWorld || !agree(*realWorld, values.scale));
    return values;
}

}  // namespace isocast::dicom
