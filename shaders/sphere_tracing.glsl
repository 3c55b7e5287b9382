// Replaces roots.glsl, under the same two names. They are the twin of stepToCrossing in trace/sphere_tracing.h.

#include "bernstein.glsl"

uniform mat3 slopeBound;  // length(slopeBound * step) is the most that the field changes along a step in cells.

// Enough for the cell's diagonal, which is just under 1.75 long, in the shortest steps.
const int maxIsolationSteps = int(1.75 / sphereTolerance);

bool isolateCrossing(inout float b[degree + 1], inout vec2 part, vec3 extent) {
    float side = isAbove(b[0]) ? 1.0 : -1.0;
    float mostChange = length(slopeBound * extent);
    float touching = sphereTolerance * mostChange / max(length(extent), 1e-20);
    float t = 0.0;
    for (int i = 0; i < maxIsolationSteps && t < 1.0; ++i) {
        float before[degree + 1];
        float after[degree + 1];
        split(b, t, before, after);
        if (side * after[0] <= touching) {
            break;
        }
        t += side * after[0] / mostChange;
    }
    part = vec2(mix(part.x, part.y, min(t, 1.0)));
    return t < 1.0 || isAbove(b[degree]) != isAbove(b[0]);
}

float locateCrossing(float b[degree + 1]) {
    return 0.0;
}
