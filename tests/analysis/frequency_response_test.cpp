#include "analysis/frequency_response.h"

#include <cmath>
#include <numbers>

#include "kernels/catalogue.h"
#include "support/every_kernel.h"

namespace isocast::test {
namespace {

using Direction = FrequencyResponse::Direction;
using std::numbers::pi;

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

}  // namespace
}  // namespace isocast::test
