// The meter and the kernels against figures that were computed elsewhere.
// The tables were estimated at random points, so they carry a sampling error; the quadratures at the end do not.
#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "analysis/error_figures.h"
#include "core/text.h"
#include "dataset/open_dataset.h"
#include "kernels/catalogue.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

ErrorFigures measure(const std::string& field, std::string_view kernel, std::optional<double> isovalue = {}) {
    Progress progress;
    const Dataset dataset =
        openDataset({.source = "synthetic:" + field, .derivatives = Derivatives::Estimate}, progress);
    const PreparedField prepared(dataset, kernelNamed(kernel), progress);
    return ErrorMeter(*fieldsOf(dataset), {}, progress)
        .measure(prepared, isovalue.value_or(dataset.info.isovalue.value()), progress);
}

/// At a level with no surface, which saves tracing one.
ErrorFigures marschnerLobbValueErrors(int side, std::string_view kernel) {
    return measure("marschner-lobb:" + std::to_string(side), kernel, /*isovalue=*/9);
}

/// The shares by which the tables can be off. Angles come from fewer points, and depend on how near the edge those lie.
constexpr double valueSamplingError = 0.02;
constexpr double angleSamplingError = 0.05;

/// To the last printed digit or to the sampling error, whichever is coarser.
testing::AssertionResult matches(std::optional<double> figure, std::string_view printed, double samplingError) {
    const std::size_t point = printed.find('.');
    const std::size_t decimals = point == std::string_view::npos ? 0 : printed.size() - point - 1;
    const double halfUnit = 0.5 * std::pow(10.0, -static_cast<double>(decimals));
    const double expected = parseNumber<double>(printed).value();
    return testing::AssertionResult(std::abs(figure.value() - expected) <= std::max(halfUnit, samplingError * expected))
           << figure.value() << " against " << printed;
}

template <typename Row>
std::string labelOf(const testing::TestParamInfo<Row>& row) {
    std::string label(row.param.kernel);
    std::ranges::replace(label, '-', '_');
    return label;
}

struct ValueRow {
    std::string_view kernel;
    std::string_view max41;
    std::string_view rms41;
    std::string_view max164;  ///< Empty where there is no figure.
};

using MarschnerLobb = testing::TestWithParam<ValueRow>;

TEST_P(MarschnerLobb, HasItsValueErrors) {
    const ValueRow& row = GetParam();
    const ErrorFigures coarse = marschnerLobbValueErrors(41, row.kernel);
    EXPECT_TRUE(matches(coarse.maxError, row.max41, valueSamplingError));
    EXPECT_TRUE(matches(coarse.rmsError, row.rms41, valueSamplingError));
    if (!row.max164.empty()) {
        EXPECT_TRUE(matches(marschnerLobbValueErrors(164, row.kernel).maxError, row.max164, valueSamplingError));
    }
}

INSTANTIATE_TEST_SUITE_P(, MarschnerLobb,
                         testing::ValuesIn(std::vector<ValueRow>{
                             {"trilinear", "0.087", "0.0341", "0.0065"},
                             {"super-spline", "0.087", "0.0415", "0.0065"},
                             {"quadratic-bspline", "0.087", "0.0405", "0.0065"},
                             {"cubic-bspline", "0.089", "0.0466", "0.0085"},
                             {"catmull-rom", "0.079", "0.0247", "0.0007"},
                             {"cubic-interpolating", "0.067", "0.0163", "0.0005"},
                             {"box-spline", "0.092", "0.0525", "0.0105"},
                             {"box-spline-compact", "0.088", "0.0342", "0.0074"},
                             {"box-spline-smooth", "0.087", "0.0404", "0.0069"},
                             {"hermite", "0.075", "0.0215", ""},
                             {"hermite-adini", "0.074", "0.0208", ""},
                             {"hermite-quintic", "0.074", "0.0201", ""},
                         }),
                         labelOf<ValueRow>);

struct AngleRow {
    std::string_view kernel;
    std::string_view sphereMean;  ///< Empty for "under 0.01".
    std::string_view rmsAt25;
    std::string_view rmsAt45;
};

using Normals = testing::TestWithParam<AngleRow>;

TEST_P(Normals, HaveTheirMeanAngleOnASphere) {
    const AngleRow& row = GetParam();
    const std::optional<double> angle = measure("sphere:16", row.kernel).meanAngleDegrees;
    if (row.sphereMean.empty()) {
        EXPECT_LT(angle.value(), 0.01);
    } else {
        EXPECT_TRUE(matches(angle, row.sphereMean, angleSamplingError));
    }
}

TEST_P(Normals, HaveTheirRmsAngleOnABinaryHalfSpace) {
    const AngleRow& row = GetParam();
    EXPECT_TRUE(matches(measure("half-space:21:tilt=25", row.kernel).rmsAngleDegrees, row.rmsAt25, angleSamplingError));
    EXPECT_TRUE(matches(measure("half-space:21:tilt=45", row.kernel).rmsAngleDegrees, row.rmsAt45, angleSamplingError));
}

INSTANTIATE_TEST_SUITE_P(, Normals,
                         testing::ValuesIn(std::vector<AngleRow>{
                             {"trilinear", "3.0", "23", "11"},
                             {"super-spline", "0.08", "17", "0"},
                             {"cubic-bspline", "", "14", "2.4"},
                             {"box-spline", "", "10", "0"},
                         }),
                         labelOf<AngleRow>);

// Marschner-Lobb is a function of x and y plus one of z, so the midpoint rule gives its errors free of sampling noise.
// These come from the kernels' formulas, with 40 points a cell along each axis.
TEST(Quadrature, GivesTheMetersRmsError) {
    EXPECT_NEAR(marschnerLobbValueErrors(41, "trilinear").rmsError.value(), 0.034195, 1e-5);
    EXPECT_NEAR(marschnerLobbValueErrors(41, "catmull-rom").rmsError.value(), 0.024833, 1e-5);
    EXPECT_NEAR(marschnerLobbValueErrors(41, "cubic-interpolating").rmsError.value(), 0.016356, 1e-5);
    EXPECT_NEAR(marschnerLobbValueErrors(41, "hermite").rmsError.value(), 0.021707, 1e-5);
    EXPECT_NEAR(marschnerLobbValueErrors(41, "hermite-adini").rmsError.value(), 0.020968, 1e-5);
    EXPECT_NEAR(marschnerLobbValueErrors(41, "hermite-quintic").rmsError.value(), 0.020320, 1e-5);
}

// The half-space does not vary along y, so its angles are integrals along one curve.
TEST(Quadrature, GivesTheMetersRmsAngle) {
    EXPECT_NEAR(measure("half-space:21:tilt=25", "trilinear").rmsAngleDegrees.value(), 23.90, 0.1);
    EXPECT_NEAR(measure("half-space:21:tilt=45", "cubic-bspline").rmsAngleDegrees.value(), 2.453, 0.01);
}

}  // namespace
}  // namespace isocast::test
