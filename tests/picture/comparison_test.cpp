#include <cmath>
#include <numbers>

#include <gmock/gmock.h>

#include "analysis/frequency_response.h"
#include "analysis/line_profile.h"
#include "dataset/open_dataset.h"
#include "kernels/kernel_choice.h"
#include "picture/offline/kernel_measurement.h"
#include "support/every_kernel.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

using Direction = FrequencyResponse::Direction;
using std::numbers::pi;
using testing::HasSubstr;

double sinc(double frequency) {
    return frequency == 0 ? 1 : std::sin(pi * frequency) / (pi * frequency);
}

/// Holds a tensor-product kernel to the transform of its one-dimensional factor.
void expectResponse(std::string_view name, const std::function<double(double)>& factor) {
    Progress progress;
    const FrequencyResponse response(kernelNamed(name), progress);
    for (int axes = 1; axes <= 3; ++axes) {
        for (int step = 0; step <= 20; ++step) {
            const double frequency = FrequencyResponse::highestFrequency * step / 20;
            EXPECT_NEAR(response.gain(static_cast<Direction>(axes - 1), frequency),
                        std::abs(std::pow(factor(frequency / std::sqrt(axes)), axes)), 1e-4)
                << name << " across " << axes << " axes at " << frequency;
        }
    }
}

TEST(FrequencyResponse, OfABSplineIsAPowerOfSinc) {
    expectResponse("nearest", sinc);
    expectResponse("trilinear", [](double f) { return std::pow(sinc(f), 2); });
    expectResponse("quadratic-bspline", [](double f) { return std::pow(sinc(f), 3); });
    expectResponse("cubic-bspline", [](double f) { return std::pow(sinc(f), 4); });
}

TEST(FrequencyResponse, IncludesThePrefilter) {
    expectResponse("cubic-interpolating",
                   [](double f) { return std::pow(sinc(f), 4) * 3 / (2 + std::cos(2 * pi * f)); });
}

TEST(FrequencyResponse, OfTheBoxSplineIsAProductOverItsSevenDirections) {
    Progress progress;
    const FrequencyResponse response(kernelNamed("box-spline"), progress);
    for (int axes = 1; axes <= 3; ++axes) {
        for (int step = 0; step <= 20; ++step) {
            const double frequency = FrequencyResponse::highestFrequency * step / 20;
            const glm::dvec3 f = glm::dvec3(1, axes > 1, axes > 2) * (frequency / std::sqrt(axes));
            const double product = sinc(f.x) * sinc(f.y) * sinc(f.z) * sinc(f.x + f.y + f.z) * sinc(f.x - f.y - f.z) *
                                   sinc(f.y - f.x - f.z) * sinc(f.z - f.x - f.y);
            EXPECT_NEAR(response.gain(static_cast<Direction>(axes - 1), frequency), std::abs(product), 1e-4);
        }
    }
}

class EveryResponse : public KernelTest {};
INSTANTIATE_TEST_SUITE_P(, EveryResponse, everyKernel(), kernelLabel);

TEST_P(EveryResponse, PassesAConstantAndStopsItsReplicas) {
    const FrequencyResponse response(kernel(), progress);
    for (const Direction direction : {Direction::Axis, Direction::FaceDiagonal, Direction::CubeDiagonal}) {
        EXPECT_NEAR(response.gain(direction, 0), 1, 1e-4);
        EXPECT_NEAR(response.gain(direction, 2 * FrequencyResponse::nyquistLimit(direction)), 0, 1e-4);
    }
}

TEST(LineProfile, FindsTheSamplesThatALinePassesThrough) {
    const Dataset ramp = sampleField({9, 5, 7}, [](glm::dvec3 p) { return p.x + 10 * p.y; });
    const VoxelLine diagonal = latticeLine(ramp.volume->size(), {1, 1, 0}, /*position=*/1);
    EXPECT_EQ(diagonal, (VoxelLine{{2, 0, 6}, {6, 4, 6}}));
    EXPECT_EQ(samplesOn(diagonal, *ramp.volume).size(), 5);
    EXPECT_EQ(samplesOn({{0, 0, 0}, {8, 3, 0}}, *ramp.volume), (Profile{{0, 0}, {std::sqrt(73.0), 38}}));
    EXPECT_TRUE(samplesOn({{0, 0.5, 0}, {8, 0.5, 0}}, *ramp.volume).empty());
    EXPECT_EQ(samplesOn({{1, 1, 1}, {1, 1, 1}}, *ramp.volume), (Profile{{0, 11}}));
}

class Comparison : public testing::Test {
protected:
    [[nodiscard]] KernelReport measure(const Kernel& kernel) {
        return measureKernel(*fields, RenderDevice(), kernel, scene, {32, 32}, meter, progress);
    }

    Progress progress;
    Dataset dataset = openDataset({.source = "synthetic:marschner-lobb:15"}, progress);
    Scene scene = makeScene(dataset, {}, 1);
    std::shared_ptr<FieldCache> fields = fieldsOf(dataset);
    ErrorMeter meter{*fields, scene.reference, progress};
};

TEST_F(Comparison, MeasuresEveryFigure) {
    const KernelReport report = measure(kernelNamed("trilinear"));
    EXPECT_EQ(report.failure, "");
    EXPECT_GT(report.errors.rmsError, 0);
    EXPECT_GT(report.errors.maxError, report.errors.rmsError);
    EXPECT_GT(report.frameMs, 0);
    EXPECT_GT(report.prepareMs, 0);
    EXPECT_GT(report.gpuBytes, 0U);
}

TEST_F(Comparison, MarksTheKernelsThatKnowTheTrueDerivatives) {
    const std::vector rows{measure(kernelNamed("hermite")), measure(kernelNamed("catmull-rom"))};
    EXPECT_THAT(reportAsCsv({}, rows), testing::ContainsRegex("\nhermite,[^\n]*,true\ncatmull-rom,[^\n]*,false\n"));
    EXPECT_THAT(reportAsJson({}, rows), HasSubstr(R"("uses_true_derivatives": true)"));
    const Input estimated{.source = "synthetic:marschner-lobb:15", .derivatives = Derivatives::Estimate};
    EXPECT_FALSE(usesTrueDerivatives(kernelNamed("hermite"), openDataset(estimated, progress)));
}

TEST_F(Comparison, ReportsAFailureButNotACancellation) {
    Kernel greedy = kernelNamed("trilinear");
    greedy.makeField = [](auto&&...) -> std::unique_ptr<Field> { throw std::bad_alloc(); };
    EXPECT_THAT(measure(greedy).failure, HasSubstr("memory"));
    progress.cancel();
    EXPECT_THROW((void)measure(defaultKernel()), Cancelled);
}

TEST(Report, LeavesOutWhatIsAbsentAndQuotesText) {
    const std::vector<KernelReport> rows{
        {.kernel = &kernelNamed("trilinear"), .errors = {.maxError = 0.5}, .gpuBytes = 64},
        {.kernel = &kernelNamed("nearest"), .failure = "No \"room\", sorry."}};
    const Reference holdout{.kind = Reference::Kind::Holdout};
    EXPECT_THAT(reportAsCsv(holdout, rows),
                testing::EndsWith("\ntrilinear,0.5,,,,,64,holdout,,false\n"
                                  "nearest,,,,,,,holdout,\"No \"\"room\"\", sorry.\",false\n"));
    EXPECT_THAT(reportAsJson(holdout, rows),
                testing::AllOf(HasSubstr(R"("reference": "holdout")"), HasSubstr(R"("max_error": 0.5)"),
                               HasSubstr(R"("rms_error": null)"), HasSubstr(R"("failure": "No \"room\", sorry.")")));
}

}  // namespace
}  // namespace isocast::test
