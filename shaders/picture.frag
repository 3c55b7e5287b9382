// The colour of each pixel: the hits of its ray, lit and blended from front to back.

#include "colour.glsl"
#include "lighting.glsl"

uniform mat3 gradientToView;  // Up to a factor.
uniform mat3 eyeDirections;   // In view space, as a function of (x, y, 1) for the pixel at (x, y).
uniform sampler2D visibility;

layout(location = FIRST_RESULT) out vec4 colour;

void shade(inout vec4 covered, Hit hit) {
    vec3 gradient = normalize(gradientToView * hit.gradient);
    vec3 toEye = normalize(eyeDirections * vec3(gl_FragCoord.xy, 1.0));
#if SHOWS_STRIPES
    covered = vec4(reflectedStripes(faceforward(gradient, -toEye, gradient), toEye), 1.0);
#elif HAS_VISIBILITY
    blendHit(covered, hit, gradient, toEye, texelFetch(visibility, ivec2(gl_FragCoord.xy), 0).xy);
#else
    blendHit(covered, hit, gradient, toEye, vec2(1.0));
#endif
}

void main() {
    Kept kept = Kept(0, vec4(0.0));
    PieceWalk walk = startTracerAtPixel(kept);
    vec4 covered = kept.sum;  // The light so far, and the share of the pixel that it covers.
    int rounds = roundsPerPass;
    int outcome;
    do {
        Hit hit;
        outcome = next(walk, rounds, hit);
        if (outcome == walkStopped) {
            shade(covered, hit);
        }
    } while (HAS_BANDS != 0 && outcome == walkStopped && covered.a <= opaqueEnough);
    endPass(outcome, walk, Kept(keptOfTracer(), covered));
    colour = covered.a > 0.0 ? unpremultiply(covered + (1.0 - covered.a) * background) : backgroundSrgb;
}
