// The colour of each pixel: the hits of its ray, lit and blended from front to back.

#include "camera.glsl"
#include "lighting.glsl"

uniform mat3 gradientToView;  // Up to a factor.
uniform mat3 eyeDirections;   // In view space, as a function of (x, y, 1) for the pixel at (x, y).
uniform vec4 background;      // Premultiplied, in linear light.
uniform vec4 backgroundAsItIs;
uniform sampler2D earlierSums;
uniform bool hasVisibility;
uniform sampler2D visibility;

layout(location = 1) out vec4 sum;  // The light so far, and the share of the pixel that it covers.
layout(location = 2) out vec4 colour;

void main() {
    Tracer tracer = startAtPixel();
    vec3 toEye = normalize(eyeDirections * vec3(gl_FragCoord.xy, 1.0));
    vec2 visible = vec2(1.0);
    vec4 covered = vec4(0.0);
    int outcome;
#if HAS_BANDS
    visible = hasVisibility ? texelFetch(visibility, ivec2(gl_FragCoord.xy), 0).xy : visible;
    covered = isResuming ? texelFetch(earlierSums, ivec2(gl_FragCoord.xy), 0) : covered;
    int layers = isCautious ? 4 : 64;
    int rounds = roundsFor(layers);
    // Past the last layer, a ray that has left the region can still meet its cap.
    for (; layers > 0 || isOver(tracer.walk); --layers) {
#else
    int rounds = roundsFor(1);
    {
#endif
        Hit hit;
        outcome = nextHit(tracer, rounds, hit);
        if (outcome == outcomeHit) {
            blendHit(covered, hit, normalize(gradientToView * hit.rise), toEye, visible);
        }
#if HAS_BANDS
        if (outcome != outcomeHit || covered.a > opaqueEnough) {
            break;
        }
        outcome = outcomeUnfinished;
#endif
    }
    // A hasty pass keeps no state. It tells of unfinished rays by the pixels that it leaves out.
    if (!isCautious && (outcome == outcomeUnfinished || !loopsStillRun())) {
        discard;
    }
    state = outcome == outcomeUnfinished ? unfinishedState(tracer) : missState;
    sum = covered;
    vec4 whole = covered + (1.0 - covered.a) * background;
    colour = covered.a > 0.0 ? vec4(encodeSrgb(whole.rgb / whole.a), whole.a) : backgroundAsItIs;
}
