#pragma once

#include <array>
#include <vector>

#include "scene/sub_view.h"

namespace isocast {

/// The grips by which a region's crop box and clip plane are dragged in a view of the surfaces.
class CutHandles {
public:
    enum class Kind { MovePlane, TurnPlane, MoveFace };

    struct Handle {
        Kind kind;
        glm::dvec2 pixel;
        bool facesEye = true;
        int axis = 0;         ///< Of a face.
        bool isHigh = false;  ///< Which of that axis's two.
    };

    using Edge = std::array<glm::dvec3, 2>;

    /// `lever` is the length in pixels of the plane's normal, whose tip turns it. The volume must outlive the handles.
    CutHandles(const Volume& volume, const Region& region, const SubView& view, double lever);

    /// Those in front of the eye. Of two in one place, the earlier is on top.
    [[nodiscard]] std::vector<Handle> handles() const;
    /// In world space. Each is empty if the region lacks that cut.
    [[nodiscard]] std::vector<Edge> boxEdges() const;
    [[nodiscard]] std::vector<Edge> planeEdges() const;

    /// The region once a handle has been moved by so many pixels. It stays within the volume, and never vanishes.
    [[nodiscard]] Region dragged(const Handle& handle, glm::dvec2 moved) const;

private:
    [[nodiscard]] glm::dvec3 faceCentre(int axis, bool isHigh) const;
    [[nodiscard]] std::array<glm::dvec3, 4> faceCorners(int axis, bool isHigh) const;
    /// The point of the plane that is nearest to the box's centre.
    [[nodiscard]] glm::dvec3 planeCentre() const;
    /// By how many times `direction` a point slides when the pointer drags it.
    [[nodiscard]] double slide(glm::dvec3 point, glm::dvec3 direction, glm::dvec2 moved) const;
    [[nodiscard]] HalfSpace movedPlane(glm::dvec2 moved) const;
    [[nodiscard]] HalfSpace turnedPlane(glm::dvec2 moved) const;

    const Volume* volume_;
    Region region_;
    Box box_;          ///< What the crop leaves of the volume, in voxels.
    HalfSpace plane_;  ///< With a unit normal.
    SubView view_;
    double lever_;
};

}  // namespace isocast
