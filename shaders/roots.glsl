// The first crossing of a polynomial in Bernstein form: firstCrossing of math/roots.cpp, which gives the reasons for
// each step, split into two halves.
//
// isolateCrossing runs for every piece, so it does no more than decide. If there is a crossing, it narrows the
// polynomial and its `part` until they hold the first one alone. locateCrossing then runs once for the ray.

#include "bernstein.glsl"

#if DEGREE == 2

bool isolateCrossing(inout float b[3], inout vec2 part, vec3 extent) {
    bool dips = isAbove(b[1]) != isAbove(b[0]) && b[1] * b[1] > b[0] * b[2];
    return dips || isAbove(b[2]) != isAbove(b[0]);
}

float locateCrossing(float b[3]) {
    float root = sqrt(max(b[1] * b[1] - b[0] * b[2], 0.0)) + abs(b[1]);
    bool fallsAtOnce = b[1] == 0.0 || isAbove(b[1]) != isAbove(b[0]);
    float numerator = fallsAtOnce ? abs(b[0]) : root;
    float denominator = fallsAtOnce ? root : abs(b[2]);
    return numerator > 0.0 ? numerator / (numerator + denominator) : 0.0;
}

#else

// Roots closer together than this part of a piece are one root, or a touch.
const float resolution = 1.0 / 8192.0;
// Enough to halve down to the resolution and to grow back, at each of several touches.
const int maxIsolationSteps = 96;

int sideChanges(float b[degree + 1]) {
    int changes = 0;
    [[unroll]] for (int i = 0; i < degree; ++i) {
        changes += int(isAbove(b[i]) != isAbove(b[i + 1]));
    }
    return changes;
}

// Subdivision without a stack. It splits a head off the rest of the polynomial, halves the head while that may hold
// several crossings, and drops it once it holds none.
bool isolateCrossing(inout float b[degree + 1], inout vec2 part, vec3 extent) {
    float rest[degree + 1] = b;
    float start = 0.0;
    float width = 1.0;
    for (int i = 0; i < maxIsolationSteps && sideChanges(rest) > 1; ++i) {
        width = min(width, 1.0 - start) * 0.5;
        float head[degree + 1];
        float tail[degree + 1];
        split(rest, width / (1.0 - start), head, tail);
        int changes = sideChanges(head);
        bool isSettled = changes <= 1 || width < resolution;
        bool crosses = (changes & 1) == 1;
        if (isSettled && crosses) {
            b = head;
            part = mix(part.xx, part.yy, vec2(start, start + width));
            return true;
        }
        if (isSettled) {
            rest = tail;
            start += width;
            width *= 4.0;
        }
        if (1.0 - start < resolution) {
            break;
        }
    }
    b = rest;
    part.x = mix(part.x, part.y, start);
    return isAbove(b[0]) != isAbove(b[degree]);
}

float locateCrossing(float b[degree + 1]) {
    const int last = degree > 0 ? degree - 1 : 0;
    const int second = degree > 0 ? 1 : 0;
    float change = b[degree] - b[0];
    vec2 bracket = vec2(0.0, 1.0);
    float t = change != 0.0 ? -b[0] / change : 0.0;
    float lastStep = 2.0;
    for (int i = 0; i < 48 && lastStep > 1e-6; ++i) {
        float before[degree + 1];
        float after[degree + 1];
        split(b, t, before, after);
        bracket = isAbove(after[0]) == isAbove(b[0]) ? vec2(t, bracket.y) : vec2(bracket.x, t);
        float slope = float(degree) * (after[second] - before[last]);
        float newton = t - after[0] / slope;
        bool converges = slope * change > 0.0 && newton >= bracket.x && newton <= bracket.y &&
                         abs(newton - t) < 0.5 * lastStep;
        float next = converges ? newton : 0.5 * (bracket.x + bracket.y);
        lastStep = abs(next - t);
        t = next;
    }
    return t;
}

#endif
