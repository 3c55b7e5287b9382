#pragma once

#include <array>
#include <optional>
#include <vector>

#include "analysis/reference.h"
#include "core/dataset.h"
#include "kernels/kernel.h"
#include "math/camera.h"
#include "scene/framing.h"
#include "scene/look.h"

namespace isocast {

/// In the window.
inline constexpr std::size_t maxPanes = 6;

struct Surface {
    double isovalue = 0;
    Colour colour{239, 221, 194, 255};
    double opacity = 1;

    bool operator==(const Surface&) const = default;
};

/// What each pane shows: the surfaces, a slice across one of the grid's axes, or all four.
enum class View { Surfaces, SliceX, SliceY, SliceZ, Quad };

/// Where the slices lie, and how they are seen.
struct Slices {
    glm::dvec3 position{0};  ///< The point that all three pass through, in voxels.
    glm::dvec3 pan{0};       ///< From the volume's centre to the middle of the picture, in voxels.
    double zoom = 1;         ///< At 1 a slice fits its picture.

    bool operator==(const Slices&) const = default;
};

/// Its two ends, in world space.
using Ruler = std::array<glm::dvec3, 2>;

/// What is shown, as plain values. The window and the command line both edit one.
struct Scene {
    std::vector<const Kernel*> panes;
    /// 1 to maxSurfaces, in the user's order. Errors are measured on the first.
    std::vector<Surface> surfaces{Surface()};
    Camera camera;
    Look look;
    Reference reference;
    /// If set, one picture is split between the first two panes, at this share of its width.
    std::optional<double> wipe;
    Region region;
    bool isSolidBelow = false;
    View view = View::Surfaces;
    Slices slices;
    std::optional<Ruler> ruler;

    [[nodiscard]] double isovalue() const { return surfaces.front().isovalue; }
    /// That of the solid which holds the others.
    [[nodiscard]] double outermostIsovalue() const;
    [[nodiscard]] bool isWipe() const { return wipe && panes.size() >= 2; }
    bool operator==(const Scene&) const = default;
};

/// What the user has fixed of a scene before the data is known.
struct SceneRequest {
    std::vector<const Kernel*> panes;  ///< Null stands for the dataset's default.
    std::vector<double> isovalues;
    CameraRequest camera;
    Look look;
    std::optional<Reference> reference;
    std::optional<double> wipe;
    /// For the first surfaces. By default all but the innermost are translucent.
    std::vector<Colour> colours;
    std::vector<double> opacities;
    Region region;
    std::optional<bool> isSolidBelow;
    std::optional<View> view;
    std::optional<glm::dvec3> slicePosition;
    std::optional<Ruler> ruler;
    glm::dvec3 slicePan{0};
    double sliceZoom = 1;
};

/// Completes a request with what gives a good picture in panes of this width over height. Throws Error.
[[nodiscard]] Scene makeScene(const Dataset& dataset, const SceneRequest& request, double paneAspect);

/// The colour of a surface that has so many others within it.
[[nodiscard]] Colour defaultSurfaceColour(std::size_t depth);

/// The values that run from black to white. It is never empty, nor a single value.
[[nodiscard]] Interval greyWindow(const Scene& scene, const Volume& volume);

}  // namespace isocast
