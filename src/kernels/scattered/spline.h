#pragma once

#include "core/field_sample.h"
#include "core/interval.h"
#include "core/scattered_spline.h"
#include "math/partition.h"
#include "math/tetrahedral_polynomial.h"

// Evaluating a ScatteredSpline.

namespace isocast {

/// The star of the vertex, edge or centre that lies this way from a cube's centre. Each part is -1, 0 or 1.
[[nodiscard]] const Star& starToward(const ScatteredSpline& spline, glm::ivec3 cube, glm::ivec3 direction);

/// (spline - level) on one tetrahedron.
[[nodiscard]] TetrahedralPolynomial splinePiece(const ScatteredSpline& spline, glm::ivec3 cube, const CubeFrame& frame,
                                                double level);

/// The value, and the gradient per cube.
[[nodiscard]] FieldSample evaluateSpline(const ScatteredSpline& spline, glm::ivec3 cube, glm::dvec3 pointInCube);

/// Holds all of a cube's coefficients, and so its values.
[[nodiscard]] Interval boundSpline(const ScatteredSpline& spline, glm::ivec3 cube);

}  // namespace isocast
