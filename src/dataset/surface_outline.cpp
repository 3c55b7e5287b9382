#include "dataset/surface_outline.h"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>

#include "core/parallel.h"

namespace isocast {

std::vector<glm::dvec3> surfaceOutline(const Volume& volume, double isovalue, bool isSolidBelow) {
    // In a large volume, rows some way apart serve as well.
    constexpr double mostSamples = 3e7;
    const glm::ivec3 size = volume.size();
    const int stride = static_cast<int>(std::ceil(std::sqrt(static_cast<double>(pointCount(size)) / mostSamples)));
    std::vector<std::vector<glm::dvec3>> slices((size.z + stride - 1) / stride);
    parallelFor(slices.size(), [&](std::size_t slice) {
        const int z = static_cast<int>(slice) * stride;
        const auto isSolid = [&](double value) { return (value >= isovalue) != isSolidBelow; };
        const auto add = [&](glm::dvec3 point) {
            slices[slice].push_back(volume.placement().toWorld(glm::clamp(point, glm::dvec3(0), glm::dvec3(size - 1))));
        };
        std::vector<double> row(size.x);
        for (int y = 0; y < size.y; y += stride) {
            const GridBox box{{0, y, z}, {size.x, 1, 1}};
            if (const auto [least, greatest] = volume.rangeOf(box); !isSolid(least) && !isSolid(greatest)) {
                continue;
            }
            volume.read(box, row);
            if (const auto first = std::ranges::find_if(row, isSolid); first != row.end()) {
                const auto last = std::find_if(row.rbegin(), row.rend(), isSolid).base() - 1;
                add(glm::dvec3(first - row.begin(), y, z) - 1.0);
                add(glm::dvec3(last - row.begin(), y, z) + 1.0);
            }
        }
    });
    std::vector<glm::dvec3> outline;
    for (const std::vector<glm::dvec3>& points : slices) {
        outline.insert(outline.end(), points.begin(), points.end());
    }
    return outline;
}

}  // namespace isocast
