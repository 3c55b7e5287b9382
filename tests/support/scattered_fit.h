#pragma once

#include <algorithm>
#include <functional>
#include <iterator>

#include <glm/common.hpp>
#include <gtest/gtest.h>

#include "kernels/catalogue.h"
#include "kernels/scattered/fit_points.h"
#include "support/volumes.h"

namespace isocast::test {

/// Fits the scattered spline to made-up points.
class ScatteredFit : public testing::Test {
protected:
    /// `next` makes each point.
    Dataset fit(int count, const std::function<ScatteredPoint()>& next, const FitOptions& options = {}) {
        PointSet set;
        std::generate_n(std::back_inserter(set.points), count, next);
        set.low = set.high = set.points.front().position;
        for (const ScatteredPoint& point : set.points) {
            set.low = glm::min(set.low, point.position);
            set.high = glm::max(set.high, point.position);
        }
        return fitPoints(std::make_shared<PointSet>(set), options, progress);
    }
    Dataset fitNoise(int count) {
        return fit(count, [&] { return ScatteredPoint{inUnitCube(), random.uniform()}; });
    }
    glm::dvec3 inUnitCube() { return random.inBox(glm::dvec3(0), glm::dvec3(1)); }

    const Kernel& kernel = kernelNamed("scattered-cubic");
    Progress progress;
    Random random{11};
};

}  // namespace isocast::test
