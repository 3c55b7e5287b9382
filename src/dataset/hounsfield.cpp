#include "dataset/hounsfield.h"

#include "dataset/starting_isovalue.h"

namespace isocast {
namespace {

/// False where the input says that it is something else: another scanner's, a microscope's, or a formula.
bool mayBeCt(const Dataset& dataset) {
    const bool isOtherScan =
        !dataset.info.modality.empty() && dataset.info.modality != "CT" && dataset.info.modality != "OT";
    const bool isMicroscopic = dataset.info.format == "MRC" || dataset.units.length == "um" ||
                               dataset.units.length == "nm" || dataset.units.length == "angstrom";
    return !isOtherScan && !isMicroscopic && dataset.isFrom<origin::Grid>() && !dataset.truth &&
           dataset.units.value.empty();
}

}  // namespace

std::optional<ValueScale> hounsfieldScale(const Dataset& dataset, const Histogram& histogram) {
    constexpr double airHounsfield = -1000;
    constexpr double tissueHounsfield = 40;
    if (dataset.units.value == "HU") {
        return ValueScale();
    }
    const Statistics& range = dataset.volume->statistics();
    if (!mayBeCt(dataset) || range.min == range.max) {
        return std::nullopt;
    }
    if (range.min < 0.9 * airHounsfield && range.max > boneHounsfield) {
        return ValueScale();
    }
    const double between = startingIsovalue(dataset);
    const double air = histogram.modeWithin({range.min, between});
    const double tissue = histogram.modeWithin({between, range.max});
    const double slope = (tissue - air) / (tissueHounsfield - airHounsfield);
    const ValueScale scale{slope, air - slope * airHounsfield};
    return slope > 0 && scale(boneHounsfield) < range.max ? std::optional(scale) : std::nullopt;
}

}  // namespace isocast
