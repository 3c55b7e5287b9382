#include "kernels/scattered/fit_points.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <numeric>
#include <tuple>

#include <fmt/format.h>
#include <glm/common.hpp>

#include "core/error.h"
#include "core/memory.h"
#include "core/parallel.h"
#include "kernels/scattered/cube_grid.h"
#include "kernels/scattered/extension.h"
#include "kernels/scattered/fit_figures.h"
#include "kernels/scattered/local_fit.h"
#include "kernels/scattered/stretch.h"

namespace isocast {
namespace {

using Points = std::vector<ScatteredPoint>;

/// Sorted so that neighbours in space are mostly neighbours in memory, and duplicates always are.
Points sortedInSpace(const PointSet& set, Progress& progress) {
    const CubeGrid grid(set, defaultCubeCount(set, set.points.size()));
    const auto rowOf = [&](const ScatteredPoint& point) {
        const glm::ivec3 cube = glm::min(glm::ivec3(grid.placement.toVoxels(point.position)), grid.cubes - 1);
        return static_cast<std::size_t>(cube.z) * grid.cubes.y + cube.y;
    };
    std::vector<std::size_t> bounds(static_cast<std::size_t>(grid.cubes.y) * grid.cubes.z + 1);
    progress.begin("Sorting the points", bounds.size() - 1);
    for (const ScatteredPoint& point : set.points) {
        ++bounds[rowOf(point)];
    }
    std::inclusive_scan(bounds.begin(), bounds.end(), bounds.begin());
    Points sorted(set.points.size());
    for (const ScatteredPoint& point : set.points) {
        sorted[--bounds[rowOf(point)]] = point;
    }
    parallelFor(bounds.size() - 1, [&](std::size_t row) {
        std::ranges::sort(
            std::span(sorted).subspan(bounds[row], bounds[row + 1] - bounds[row]), {},
            [](const ScatteredPoint& p) { return std::tie(p.position.x, p.position.y, p.position.z, p.value); });
        progress.advance();
    });
    return sorted;
}

/// Points at one position become one, with their mean value.
Points mergeDuplicates(const Points& sorted) {
    Points merged;
    merged.reserve(sorted.size());
    int copies = 0;
    for (const ScatteredPoint& point : sorted) {
        if (merged.empty() || merged.back().position != point.position) {
            merged.push_back(point);
            copies = 1;
        } else {
            merged.back().value += (point.value - merged.back().value) / ++copies;
        }
    }
    return merged;
}

BlackNets fitBlackCubes(const PointTree& tree, glm::ivec3 cubes, double smoothing, std::vector<std::string>& warnings,
                        Progress& progress) {
    BlackNets nets(cubes);
    std::array<std::atomic<std::size_t>, 4> fitsOfDegree{};
    progress.begin("Fitting cubics", pointCount(nets.size()));
    parallelFor(pointCount(nets.size()), [&](std::size_t index) {
        if (const glm::ivec3 cube = BlackNets::firstCube + gridPoint(index, nets.size()); isBlack(cube)) {
            const LocalFit fit = fitBlackCube(tree, cube, cubes, smoothing);
            nets[cube] = fit.net;
            ++fitsOfDegree.at(fit.degree);
        }
        progress.advance();
    });
    if (const std::size_t lower = fitsOfDegree[0] + fitsOfDegree[1] + fitsOfDegree[2]; lower > 0) {
        warnings.push_back(fmt::format(
            "{} of {} local fits have a lower degree than 3, since the points near them are few, or lie close to a "
            "plane or a line: {} quadratic, {} linear, {} constant.",
            lower, lower + fitsOfDegree[3], fitsOfDegree[2].load(), fitsOfDegree[1].load(), fitsOfDegree[0].load()));
    }
    return nets;
}

/// `reach` is in cubes.
std::shared_ptr<const Volume> sampleVertices(const ScatteredSpline& spline, const Placement& placement,
                                             const PointTree& tree, double reach, Progress& progress) {
    const glm::ivec3 size = spline.cubes + 1;
    SampleArray samples(SampleType::Float64, pointCount(size));
    progress.begin("Finding gaps in the data", samples.count());
    parallelFor(samples.count(), [&](std::size_t index) {
        const bool isFar = tree.distanceToNearest(gridPoint(index, size)) > reach;
        samples.as<double>()[index] =
            isFar ? std::numeric_limits<double>::quiet_NaN() : spline.stars[index].vertex.value;
        progress.advance();
    });
    return std::make_shared<Volume>(size, std::move(samples), placement);
}

void checkOptions(const FitOptions& options) {
    if (options.cubes && (*options.cubes < 1 || *options.cubes > CubeGrid::mostAlongASide)) {
        throw Error(fmt::format("The cubes along the longest side must be from 1 to {}.", CubeGrid::mostAlongASide));
    }
    if (std::isnan(options.smoothing) || options.smoothing < 0 || options.smoothing > mostSmoothing) {
        throw Error(fmt::format("The smoothing must be from 0 to {}.", mostSmoothing));
    }
}

}  // namespace

Dataset fitPoints(std::shared_ptr<const PointSet> points, const FitOptions& options, Progress& progress) {
    checkOptions(options);
    const PointSet& set = *points;
    std::vector<std::string> warnings;
    requireMemory(set.points.size() * 3 * sizeof(ScatteredPoint), "Fitting the points");
    const Points sorted = sortedInSpace(set, progress);
    Points distinct = mergeDuplicates(sorted);
    if (distinct.size() < sorted.size()) {
        warnings.push_back(
            fmt::format("Points that share a position are fitted as one, with their mean value: "
                        "{} points lie at {} positions.",
                        sorted.size(), distinct.size()));
    }
    const glm::dvec3 stretch = findStretch(distinct, set.high - set.low);
    const int usualCount = defaultCubeCount(set, distinct.size(), stretch);
    const int count = options.cubes.value_or(usualCount);
    // Along boreholes, more than twice the usual cubes would cost much and show nothing.
    const CubeGrid grid(set, count, glm::max(stretch * std::min(2.0 * usualCount / count, 1.0), 1.0));
    requireMemory(pointCount(grid.cubes + 2) * (sizeof(CubeStars) + sizeof(BlackNet)),
                  fmt::format("A spline on {} × {} × {} cubes", grid.cubes.x, grid.cubes.y, grid.cubes.z));

    progress.begin("Indexing the points", 0);
    for (ScatteredPoint& point : distinct) {
        point.position = grid.placement.toVoxels(point.position);
    }
    const PointTree tree(std::move(distinct));
    ScatteredSpline spline =
        extendToSpline(fitBlackCubes(tree, grid.cubes, options.smoothing, warnings, progress), progress);
    spline.options = options;
    spline.options.cubes = count;

    // More than a cube's diagonal, so that a cube with a point in it is always drawn. It grows for finer cubes, so that
    // they do not hide more of the surface.
    const double reach =
        options.keepsFarSurface ? std::numeric_limits<double>::infinity() : 2 * std::max(1.0, 1.0 * count / usualCount);
    std::shared_ptr<const Volume> volume = sampleVertices(spline, grid.placement, tree, reach, progress);
    if (const std::size_t far = volume->statistics().missing; far > 0) {
        warnings.push_back(
            fmt::format("The surface is hidden far from any point: around {} of the {} vertices "
                        "of the cubes.",
                        far, spline.stars.size()));
    }
    std::vector<Figure> figures = figuresOfFit(spline, grid.placement, sorted, progress);
    return {.volume = std::move(volume),
            .origin = origin::Points(),
            .points = std::move(points),
            .scatteredSpline = std::make_shared<ScatteredSpline>(std::move(spline)),
            .figures = std::move(figures),
            .warnings = std::move(warnings)};
}

Dataset withFit(Dataset dataset, Dataset fit) {
    dataset.volume = std::move(fit.volume);
    dataset.points = std::move(fit.points);
    dataset.scatteredSpline = std::move(fit.scatteredSpline);
    dataset.figures = std::move(fit.figures);
    dataset.warnings.insert(dataset.warnings.end(), fit.warnings.begin(), fit.warnings.end());
    return dataset;
}

}  // namespace isocast
