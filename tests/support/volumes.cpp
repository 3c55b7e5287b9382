#include "support/volumes.h"

#include <algorithm>
#include <utility>

#include <glm/geometric.hpp>

namespace isocast::test {

Dataset sampleField(glm::ivec3 size, const std::function<double(glm::dvec3)>& field, const Placement& placement) {
    SampleArray samples(SampleType::Float64, pointCount(size));
    forEachPoint(size, [&](glm::ivec3 point) { samples.as<double>()[linearIndex(point, size)] = field(point); });
    return {.volume = std::make_shared<Volume>(size, std::move(samples), placement), .info = {.name = "test"}};
}

Dataset noiseVolume(glm::ivec3 size, unsigned seed, const Placement& placement) {
    Random random(seed);
    return sampleField(size, [&](glm::dvec3) { return random.uniform(); }, placement);
}

double figureOf(const Dataset& dataset, std::string_view key) {
    return dataset.figures.at(std::ranges::find(dataset.figures, key, &Figure::key) - dataset.figures.begin()).value;
}

glm::dvec3 Random::direction() {
    std::normal_distribution normal;
    return glm::normalize(glm::dvec3{normal(engine_), normal(engine_), normal(engine_)});
}

}  // namespace isocast::test
