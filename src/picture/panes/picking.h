#pragma once

#include <optional>

#include "scene/sub_view.h"
#include "trace/prepared_field.h"

namespace isocast {

/// A point of the world, and the field there.
struct Pick {
    glm::dvec3 position{0};
    FieldSample sample;  ///< Its gradient is per world unit.
};

/// What a position in a view shows: a point of the slice, or of the surface or cap that gives the pixel most of its
/// colour.
[[nodiscard]] std::optional<Pick> pick(const PreparedField& prepared, const Scene& scene, const SubView& view,
                                       glm::dvec2 pixel);

/// How far in front of the eye the surface lies that shows in the middle of a picture, or else nearest to it.
[[nodiscard]] std::optional<double> depthAtMiddle(const PreparedField& prepared, const Scene& scene, glm::ivec2 size);

/// The nearest point of a slice's contours if there is one within `reach` pixels, and else the point itself.
[[nodiscard]] glm::dvec3 snapToContour(const Field& field, const Scene& scene, const SubView& slice, glm::dvec3 point,
                                       double reach);

}  // namespace isocast
