#include "kernels/preparation_time.h"

#include <cmath>

#include <fmt/format.h>
#include <glm/common.hpp>

namespace isocast {

double secondsToPrepare(const Dataset& dataset, const KernelChoice& kernel) {
    return kernel->secondsToPrepare ? kernel->secondsToPrepare(kernel, dataset) : 0;
}

std::string roughDuration(double seconds) {
    if (seconds < 100) {
        return fmt::format("about {:.0f} seconds", seconds < 15 ? seconds : 5 * std::round(seconds / 5));
    }
    return seconds < 6000 ? fmt::format("about {:.0f} minutes", seconds / 60)
                          : fmt::format("about {:.0f} hours", seconds / 3600);
}

GridBox regionToPrepare(const Dataset& dataset, double seconds, double wanted) {
    const glm::ivec3 size = dataset.volume->size();
    const double share = std::pow(wanted / seconds, dataset.isPlanar() ? 1. / 2 : 1. / 3);
    const glm::ivec3 kept = glm::clamp(glm::ivec3(share * glm::dvec3(size)), glm::ivec3(2), size);
    return {(size - kept) / 2, kept};
}

}  // namespace isocast
