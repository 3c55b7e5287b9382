// The first hit of each pixel's ray.

#include "tracer.glsl"

layout(location = 1) out vec4 positionAndValue;
layout(location = 2) out vec4 gradient;

void main() {
    int kept;
    PieceWalk walk = startAtPixel(kept);
    Hit hit = firstHit(walk, kept);
    positionAndValue = vec4(hit.position, hit.value);
    gradient = vec4(hit.gradient, 0.0);
}
