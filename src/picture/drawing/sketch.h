#pragma once

#include <string>
#include <variant>
#include <vector>

#include "core/image.h"

namespace isocast {

/// A line with round ends, or a disc if they coincide.
struct Stroke {
    glm::dvec2 from{0};
    glm::dvec2 to{0};
    double width = 1;
    Colour colour{0};
};

struct Lettering {
    glm::dvec2 centre{0};
    std::string text;
    int height = 0;
    Colour colour{0};
};

/// Marks on a picture, from back to front, in its pixels. The window and the exports draw the same ones.
using Sketch = std::vector<std::variant<Stroke, Lettering>>;

}  // namespace isocast
