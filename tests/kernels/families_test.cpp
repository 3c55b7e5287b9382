// What is particular to one family of kernels.
#include <cmath>

#include <glm/geometric.hpp>

#include "dataset/open_dataset.h"
#include "kernels/box_spline/pieces.h"
#include "support/every_kernel.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

/// On the tetrahedron 1/2 >= x >= y >= z >= 0.
void expectTable(int axisRepeats, double scale, int samples, int nonZero, double atZero) {
    std::vector<glm::dvec3> directions{
        {scale, -scale, -scale}, {-scale, scale, -scale}, {-scale, -scale, scale}, glm::dvec3(scale)};
    for (int repeat = 0; repeat < axisRepeats; ++repeat) {
        directions.insert(directions.end(), {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
    }
    const std::vector<SampleWeight> weights = deriveBoxSpline(directions, Partition::Type6Halved);
    EXPECT_EQ(weights.size(), samples);
    int found = 0;
    for (const auto& [offset, weight] : weights) {
        for (int place = 0; place < TetrahedralPolynomial::coefficientCount(weight.degree()); ++place) {
            EXPECT_GE(weight[place], 0);
            found += weight[place] != 0 ? 1 : 0;
        }
    }
    EXPECT_EQ(found, nonZero);
    EXPECT_NEAR(std::ranges::find(weights, glm::ivec3(0), &SampleWeight::offset)->weight[0], atZero, 1e-14);
}

TEST(BoxSplines, HaveTheirKnownTables) {
    expectTable(1, 1, 53, 1174, 11.0 / 64);
    expectTable(1, 0.5, 15, 249, 3.0 / 4);
    expectTable(2, 0.5, 46, 3317, 123.0 / 280);
}

TEST(Hermite, WithAdiniTwistsOfCentralDifferencesIsCatmullRom) {
    const glm::dvec3 spacing(0.5, 2, 3);
    Dataset noise = noiseVolume(glm::ivec3(7), 1, Placement::axisAligned({}, spacing));
    for (const glm::ivec3 step : {glm::ivec3(1, 0, 0), {0, 1, 0}, {0, 0, 1}}) {
        const auto slope = [&](glm::ivec3 p) {
            return (noise.volume->at(p + step) - noise.volume->at(p - step)) /
                   (2 * glm::dot(spacing, glm::dvec3(step)));
        };
        noise.derivatives.stored.push_back(sampleField(glm::ivec3(7), slope).volume);
    }
    Progress progress;
    const auto adini = reconstruct(noise, kernelNamed("hermite-adini"), progress);
    const auto catmullRom = reconstruct(noise, kernelNamed("catmull-rom"), progress);
    Random random(2);
    for (int trial = 0; trial < 300; ++trial) {
        const glm::dvec3 point = random.inBox(glm::dvec3(0), glm::dvec3(6));
        EXPECT_NEAR(adini->at(point).value, catmullRom->at(point).value, 1e-13);
    }
}

TEST(Hermite, TakesTheTrueDerivativesOfASyntheticField) {
    Progress progress;
    const Dataset dataset = openDataset({"synthetic:marschner-lobb:21"}, progress);
    const glm::dvec3 sample(0.3, -0.4, 0.2);
    const Jet truth = dataset.truth(sample);
    for (const char* name : {"hermite", "hermite-adini", "hermite-quintic"}) {
        const auto field = reconstruct(dataset, kernelNamed(name), progress);
        EXPECT_LT(glm::distance(field->probe(sample)->gradient, truth.gradient), 1e-9) << name;
    }
    const auto quintic = reconstruct(dataset, kernelNamed("hermite-quintic"), progress);
    const glm::dvec3 step(1e-8, 2e-8, -1e-8);
    EXPECT_LT(glm::distance(quintic->probe(sample + step)->gradient, truth.gradient + truth.hessian * step), 1e-10);
}

TEST(CentralDifferences, AreInterpolatedBetweenTheSamples) {
    Progress progress;
    const Dataset noise = noiseVolume(glm::ivec3(6), 3);
    const auto trilinear = reconstruct(noise, kernelNamed("trilinear"), progress);
    const glm::dvec3 point(2.3, 1.6, 3.9);
    const glm::dvec3 gradient = reconstruct(noise, centralDifferences(), progress)->at(point).gradient;
    for (const glm::dvec3 step : {glm::dvec3(1, 0, 0), {0, 1, 0}, {0, 0, 1}}) {
        EXPECT_NEAR(glm::dot(gradient, step),
                    (trilinear->at(point + step).value - trilinear->at(point - step).value) / 2, 1e-14);
    }
}

}  // namespace
}  // namespace isocast::test
