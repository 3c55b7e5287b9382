#pragma once

#include <functional>
#include <random>

#include "core/dataset.h"
#include "dataset/field_cache.h"

namespace isocast::test {

/// `field` at each index position, in double precision.
[[nodiscard]] Dataset sampleField(glm::ivec3 size, const std::function<double(glm::dvec3)>& field,
                                  const Placement& placement = {});

/// Independent samples, uniform in [0, 1).
[[nodiscard]] Dataset noiseVolume(glm::ivec3 size, unsigned seed, const Placement& placement = {});

/// The value of the dataset's figure with this key, which it must have.
[[nodiscard]] double figureOf(const Dataset& dataset, std::string_view key);

/// The fields of a copy of the dataset.
[[nodiscard]] inline std::shared_ptr<FieldCache> fieldsOf(const Dataset& dataset) {
    return std::make_shared<FieldCache>(std::make_shared<const Dataset>(dataset));
}

/// Seeded random numbers.
class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    double uniform(double low = 0, double high = 1) { return std::uniform_real_distribution(low, high)(engine_); }
    glm::dvec3 inBox(glm::dvec3 low, glm::dvec3 high) {
        return {uniform(low.x, high.x), uniform(low.y, high.y), uniform(low.z, high.z)};
    }
    glm::dvec3 direction();

private:
    std::mt19937_64 engine_;
};

}  // namespace isocast::test
