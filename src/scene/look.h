#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "analysis/surface_measure.h"
#include "core/image.h"
#include "kernels/kernel_choice.h"

namespace isocast {

/// One way to paint a surface.
struct Colouring {
    std::string_view name;  ///< For `--color-by`.
    std::string_view title;
    std::optional<Quantity> quantity;
    bool hasStripes = false;
};

inline constexpr std::array colourings{
    Colouring{"surface", "Plain surface"},
    Colouring{"value-error", "Value error", Quantity::ValueError},
    Colouring{"normal-error", "Normal error", Quantity::NormalError},
    Colouring{"curvature", "Curvature", Quantity::Curvature},
    Colouring{"stripes", "Reflection stripes", std::nullopt, true},
};

/// What closes a solid where the volume's edge, the crop box or the clip plane cuts it.
enum class Caps { Off, On, Field };

/// How all panes are painted.
struct Look {
    Colour background{24, 27, 33, 255};
    const Colouring* colouring = colourings.data();
    std::optional<double> scaleTop;  ///< Where the colour scale ends. Without it, the scale is fitted.
    KernelChoice normals;            ///< Whose gradient shades the surfaces. None for each kernel's own.
    bool showsPoints = false;        ///< Whether scattered points are marked in the picture.
    Method method = Method::Exact;
    Caps caps = Caps::On;
    bool hasShadows = false;
    bool hasOcclusion = false;
    /// The kernels' names. By default they show if there are several panes.
    std::optional<bool> showsLabels;
    bool showsLegend = true;
    bool showsOrientation = false;
    bool showsScaleBar = false;

    bool operator==(const Look&) const = default;
};

}  // namespace isocast
