#include "io/common/length_units.h"

#include <gtest/gtest.h>

namespace isocast::test {
namespace {

TEST(LengthUnits, HaveOneNameForAllSpellings) {
    for (const char* name : {"um", " Microns ", "micrometer", "\u00B5m", "\u03BCm", "\xB5m", R"(\u00B5m)"}) {
        EXPECT_EQ(canonicalLengthUnit(name), "um") << name;
    }
    for (const char* name : {"\u00C5", "\u212B", "Angstroms", "\u00C5ngstr\u00F6m", R"(\u00C5)"}) {
        EXPECT_EQ(canonicalLengthUnit(name), "angstrom") << name;
    }
    EXPECT_EQ(canonicalLengthUnit("Millimetres"), "mm");
    EXPECT_EQ(canonicalLengthUnit("nanometer"), "nm");
    EXPECT_EQ(canonicalLengthUnit("meters"), "m");
}

TEST(LengthUnits, AreEmptyForWhatIsNoLength) {
    for (const char* name : {"", " ", "pixel", "Pixels", "voxel", "???"}) {
        EXPECT_EQ(canonicalLengthUnit(name), "") << name;
    }
}

TEST(LengthUnits, KeepOtherNamesAsFarAsTheyCanBeShown) {
    EXPECT_EQ(canonicalLengthUnit(" light years "), "light years");
    EXPECT_EQ(canonicalLengthUnit("cm"), "cm");
    EXPECT_EQ(canonicalLengthUnit("k\x1B\xFFm"), "k??m");
}

}  // namespace
}  // namespace isocast::test
