// How much of the key light and of the sky reach the hits of hits.frag: the twin of raycast/visibility.h.

#include "tracer.glsl"

uniform sampler2D positions;
uniform sampler2D gradients;
uniform mat3 gradientToWorld;  // Up to a factor, which skyPerLength makes up for.
uniform float skyPerLength;

// In cells, and as long as they reach. Those to the sky come first.
uniform vec3 lightRays[skyDirections + 1];
uniform int lightRayCount;
uniform int skyRayCount;

layout(location = FIRST_RESULT) out vec2 visible;

// Each pixel passes over the rays that it does not face by itself, so that those in lockstep with it all have work.
int nextFacing(vec3 normal, int index, out vec3 ray) {
    do {
        ++index;
        ray = lightRays[min(index, skyDirections)];
    } while (index < lightRayCount && !(dot(normal, ray) > 0.0));
    return index;
}

void main() {
    // It keeps the ray's index above the tracer's bits. Its sums are the sky that is hidden, and 1 for a shadow.
    Kept kept = Kept(0, vec4(0.0));
    bool isResuming = beginPass(kept);
    vec4 gradient = texelFetch(gradients, ivec2(gl_FragCoord.xy), 0);
    vec3 outward = faceforward(gradient.xyz, rayDirections * vec3(gl_FragCoord.xy, 1.0), gradient.xyz);
    vec3 start = texelFetch(positions, ivec2(gl_FragCoord.xy), 0).xyz + liftInVoxels * normalize(outward);
    vec3 normal = outward / length(gradientToWorld * outward);

    vec3 ray;
    int index = nextFacing(normal, gradient.w == 0.0 ? lightRayCount : (kept.bits >> tracerBits) - 1, ray);
    int rounds = roundsPerPass;
    int outcome = walkEnded;
    PieceWalk walk;
    if (index < lightRayCount) {
        do {
            walk = PieceWalk(startWalk(start, ray, 1.0), false, 0);
            tracer.band = unknownBand;
            if (isResuming) {
                resumeTracer(walk, kept.bits);
            }
            isResuming = false;
            outcome = walkPieces(walk, rounds);
            if (outcome == walkStopped) {
                kept.sum.xy += index < skyRayCount ? vec2(dot(normal, ray), 0.0) : vec2(0.0, 1.0);
            }
            if (outcome != walkUnfinished) {
                index = nextFacing(normal, index, ray);
            }
        } while (outcome != walkUnfinished && index < lightRayCount);
    }
    tracer.isEntering = false;
    endPass(outcome, walk, Kept(index << tracerBits | keptOfTracer(), kept.sum));
    float sky = max(1.0 - skyPerLength * kept.sum.x, 0.0);
    visible = vec2(mix(keyWithoutSky, 1.0, sky) * mix(1.0, keyInShadow, kept.sum.y), sky);
}
