#pragma once

#include <functional>
#include <memory>

#include "analysis/reference.h"
#include "dataset/field_cache.h"
#include "trace/tracer.h"

namespace isocast {

/// What can be measured at a point of an isosurface.
enum class Quantity {
    ValueError,   ///< How far the reference is from the isovalue there, in the data's units.
    NormalError,  ///< The angle to the reference's gradient, in degrees.
    Curvature,    ///< The root mean square of the two principal curvatures, per world unit.
};

/// A quantity at a hit, or NaN where it has none. It may be called from several threads at once.
using SurfaceMeasure = std::function<double(const Hit&)>;

/// A field that a measure needs beside that of the surface itself.
struct ReferenceField {
    KernelChoice kernel;
    Subset subset = Subset::Whole;

    bool operator==(const ReferenceField&) const = default;
};

/// That of the reference kernel or, under the hold-out test, this kernel's own from the data that is kept.
[[nodiscard]] std::optional<ReferenceField> referenceFieldFor(Quantity quantity, const Reference& reference,
                                                              const KernelChoice& kernel);

/// The measure of a kernel's surface. `referenceField` is the one that referenceFieldFor names; while that is null,
/// the measure is NaN everywhere. It is valid while the dataset and `prepared` are.
///
/// Under the hold-out test the value error is that at the nearest sample that was left out, and the normal error is
/// against the rebuilt field. Throws Error if the reference is the true field, and the dataset has none.
[[nodiscard]] SurfaceMeasure measureOf(Quantity quantity, const Dataset& dataset, const Reference& reference,
                                       const std::shared_ptr<const Field>& referenceField,
                                       const PreparedField& prepared, double isovalue);

}  // namespace isocast
