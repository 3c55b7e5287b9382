// The colour of each pixel: the hits of its ray, lit and blended from front to back.

#include "lighting.glsl"

uniform mat3 gradientToView;  // Up to a factor.
uniform mat3 eyeDirections;   // In view space, as a function of (x, y, 1) for the pixel at (x, y).
uniform vec4 background;      // Premultiplied, in linear light.
uniform vec4 backgroundSrgb;  // For pixels without a hit, which keep the user's colour to the last bit.
uniform bool hasVisibility;
uniform sampler2D visibility;

layout(location = 1) out vec4 sum;  // The light so far, and the share of the pixel that it covers.
layout(location = 2) out vec4 colour;

void main() {
    int kept;
    PieceWalk walk = startAtPixel(kept);
    startTracer(walk, kept);
    vec3 toEye = normalize(eyeDirections * vec3(gl_FragCoord.xy, 1.0));
    vec2 visible = vec2(1.0);
    vec4 covered = vec4(0.0);
    int outcome;
#if HAS_BANDS
    visible = hasVisibility ? texelFetch(visibility, ivec2(gl_FragCoord.xy), 0).xy : visible;
    covered = sumSoFar(covered);
    int layers = isResumable ? 4 : 64;
    int rounds = roundsFor(layers, iterationsPerPiece);
    // A ray that has left the region cannot be suspended, so it gets its cap even when the layers are used up.
    for (; layers > 0 || isOver(walk.cells); --layers) {
#else
    int rounds = roundsFor(1, iterationsPerPiece);
    {
#endif
        Hit hit;
        outcome = next(walk, rounds, hit);
        if (outcome == walkStopped) {
            blendHit(covered, hit, normalize(gradientToView * hit.gradient), toEye, visible);
        }
#if HAS_BANDS
        if (outcome != walkStopped || covered.a > opaqueEnough) {
            break;
        }
        outcome = walkUnfinished;
#endif
    }
    endPass(outcome, walk, keptOfTracer());
    sum = covered;
    vec4 whole = covered + (1.0 - covered.a) * background;
    colour = covered.a > 0.0 ? vec4(encodeSrgb(whole.rgb / whole.a), whole.a) : backgroundSrgb;
}
