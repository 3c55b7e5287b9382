#include "io/common/length_units.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/error.h"
#include "core/text.h"
#include "io/common/display_text.h"
#include "io/common/text_header.h"

namespace isocast {
namespace {

struct LengthUnit {
    double millimetres = 0;
    std::string_view canonicalName;  ///< Empty if the unit keeps the file's spelling.
    std::string_view spellings;      ///< In lower case and singular.
};

// The micro sign and the ångström come in UTF-8, in Latin-1, and escaped as XML and Java do it.
constexpr std::array<LengthUnit, 7> knownUnits{{
    {1e3, "m", "m meter metre"},
    {25.4, "", "in inch inche"},
    {10, "", "cm centimeter centimetre"},
    {1, "mm", "mm millimeter millimetre"},
    {1e-3, "um", "um micron micrometer micrometre \u00B5m \u03BCm \xB5m &#181;m &#xb5;m \\u00b5m \\u03bcm"},
    {1e-6, "nm", "nm nanometer nanometre"},
    {1e-7, "angstrom",
     "angstrom angstroem \u00C5ngstr\u00F6m \u00E5ngstr\u00F6m \u00C5 \u212B \xC5 &#197; &#xc5; \\u00c5 \\u212b"},
}};

bool isSpeltAs(std::string_view unit, std::string_view spellings) {
    std::string name = toLower(unit);
    std::erase(name, '"');
    name = std::string(trim(name));
    if (name.size() > 3 && name.ends_with('s')) {
        name.pop_back();
    }
    return std::ranges::count(words(spellings), name) > 0;
}

const LengthUnit* findUnit(std::string_view name) {
    const auto* const unit =
        std::ranges::find_if(knownUnits, [&](const LengthUnit& known) { return isSpeltAs(name, known.spellings); });
    return unit == knownUnits.end() ? nullptr : unit;
}

}  // namespace

std::string canonicalLengthUnit(std::string_view name) {
    if (const LengthUnit* unit = findUnit(name); unit != nullptr && !unit->canonicalName.empty()) {
        return std::string(unit->canonicalName);
    }
    const bool isNoLength = isSpeltAs(name, "pixel px voxel unknown none ? ?? ???");
    return isNoLength ? std::string() : dicom::displayable(trim(name));
}

bool isKnownLengthUnit(std::string_view name) {
    return findUnit(name) != nullptr;
}

double millimetresIn(std::string_view unit) {
    if (const LengthUnit* known = findUnit(unit)) {
        return known->millimetres;
    }
    throw Error(fmt::format("its unit of length, {}, is not known; give lengths in m, cm, mm, um or nm", quote(unit)));
}

double unitRatio(std::string_view from, std::string_view to) {
    return from == to ? 1 : millimetresIn(from) / millimetresIn(to);
}

}  // namespace isocast
