#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "analysis/reference.h"
#include "core/progress.h"
#include "dataset/field_cache.h"
#include "trace/prepared_field.h"

namespace isocast {

/// How far a kernel is from a reference. A figure is absent where there is nothing to measure it against or on.
struct ErrorFigures {
    /// Of the value, through the volume, two samples or more from its edge. For the hold-out test, at the samples
    /// that were left out, two or more of those that were kept from the edge.
    std::optional<double> maxError;
    std::optional<double> rmsError;
    /// Between the gradients, on the kernel's isosurface, as far from the edge. The hold-out test has none.
    std::optional<double> meanAngleDegrees;
    std::optional<double> rmsAngleDegrees;
};

/// Measures kernels against one reference. The points are fixed, so the figures repeat and compare.
class ErrorMeter {
public:
    /// The cache must outlive the meter. Throws Error if its dataset has no such reference, or Cancelled.
    ErrorMeter(FieldCache& fields, const Reference& reference, Progress& progress);

    /// `prepared` is a kernel's field of the dataset. Works on all cores. Throws Cancelled, or Error if the hold-out
    /// test's own field does not fit in memory.
    [[nodiscard]] ErrorFigures measure(const PreparedField& prepared, double isovalue, Progress& progress) const;

private:
    /// The reference's value, and its gradient per world unit. Not for the hold-out test.
    [[nodiscard]] FieldSample referenceAt(glm::dvec3 pointInVoxels) const;
    [[nodiscard]] std::vector<double> valueErrors(const Field& field, Progress& progress) const;
    [[nodiscard]] std::vector<double> anglesInDegrees(const PreparedField& prepared, double isovalue,
                                                      Progress& progress) const;

    FieldCache& fields_;
    Placement placement_;
    // One of these three is set.
    AnalyticField truth_;
    std::shared_ptr<const Field> referenceField_;
    std::shared_ptr<const Dataset> keptSamples_;

    std::vector<glm::dvec3> points_;  ///< In voxels of the field that is measured.
    std::vector<double> expectedValues_;
};

}  // namespace isocast
