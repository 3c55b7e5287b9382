// How a pixel's ray starts, is put aside, and goes on in a later pass: the other end of raycast/gl/tile_tracer.cpp.

#include "tracer.glsl"

uniform int maxRounds;
// llvmpipe ends all loops without a word after 65,535 iterations. A cautious pass stays below that.
uniform bool isCautious;
uniform bool isResuming;
uniform isampler2D earlierStates;
uniform int two;

// See RayState in raycast/gl/tile_tracer.h.
layout(location = 0) out ivec4 state;

const ivec4 missState = ivec4(-1, 0, 0, 0);

int roundsFor(int searches) {
    const int perSearch = maxSkipSteps + 110;
    return isCautious ? min(maxRounds, (64000 / searches - perSearch) / iterationsPerRound) : maxRounds;
}

bool loopsStillRun() {
    int count = 0;
    do {
        ++count;
    } while (count < two);
    return count > 1;
}

// The ray's hits lie within `span`. A ray that an earlier pass finished is discarded.
Tracer startTracer(vec3 origin, vec3 direction, vec2 span) {
    Tracer tracer;
    tracer.walk = startWalk(origin, direction);
    tracer.walk.stop = min(tracer.walk.end, span.y);
    tracer.isEntering = hasCaps && tracer.walk.start > 0.0 && span.x <= tracer.walk.start;
    tracer.band = tracer.isEntering ? emptyBand : unknownBand;
    if (span.x > tracer.walk.start) {
        jumpTo(tracer.walk, span.x);
    }
    if (isResuming) {
        ivec4 earlier = texelFetch(earlierStates, ivec2(gl_FragCoord.xy), 0);
        float start = intBitsToFloat(earlier.w);
        tracer.isEntering = tracer.isEntering && start == tracer.walk.start;
        tracer.walk.start = start;
        tracer.walk.t = earlier.x < 0 ? never : start;
        tracer.walk.cell = ivec3(earlier.xy, earlier.z >> 3) ^ tracer.walk.flip;
        tracer.band = (earlier.z & 7) - 1;
        if (earlier.x < 0) {
            discard;
        }
    }
    return tracer;
}

ivec4 unfinishedState(Tracer tracer) {
    ivec3 cell = currentCell(tracer.walk);
    return ivec4(cell.xy, cell.z << 3 | tracer.band + 1, floatBitsToInt(tracer.walk.start));
}

ivec4 stateAfter(int outcome, Tracer tracer, Hit hit) {
    return outcome == outcomeUnfinished ? unfinishedState(tracer)
         : outcome == outcomeHit        ? ivec4(-2, hit.fromBand, hit.toBand, hit.isCap)
                                        : missState;
}
