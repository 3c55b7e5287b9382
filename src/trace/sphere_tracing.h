#pragma once

// Hart, "Sphere Tracing", as Bán and Valasek draw their distance fields: step on by the distance that the field's value
// shows to be free, and stop once that is small. The twin of shaders/sphere_tracing.glsl.

#include <future>
#include <optional>

#include "core/dataset.h"
#include "math/bernstein.h"

namespace isocast {

/// A ray that is this close to the surface, in cells, has hit it.
inline constexpr double sphereTolerance = 1.0 / 128;

/// The field's Lipschitz bound, per world unit: 1 for a distance field, else the steepest slope between neighbouring
/// samples. It is worked out when it is first asked for.
[[nodiscard]] std::shared_future<double> findSteepestSlope(const Dataset& dataset);

/// Where the steps stop on a piece that is `length` cells long and changes by at most `slope` a cell.
[[nodiscard]] std::optional<double> stepToCrossing(const Bernstein& polynomial, double length, double slope);

}  // namespace isocast
