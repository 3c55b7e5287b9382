// How a pixel's walk starts, is suspended, and resumes in a later pass: the other end of raycast/gl/tile_tracer.h.
// A tile is drawn either in a single pass that keeps no state, or in as many resumable passes as its rays need.

#include "piece_walk.glsl"

// In cells, as functions of (x, y, 1) for the pixel at (x, y).
uniform mat3 rayOrigins;
uniform mat3 rayDirections;

uniform int maxRounds;
uniform bool isResumable;
uniform bool isResuming;  // Whether an earlier pass has left states and sums.
uniform isampler2D earlierStates;
uniform sampler2D earlierSums;
uniform int loopCheckLength;  // It is 2, and a uniform so that the compiler cannot remove the loop that it bounds.

flat in vec2 blockSpan;

layout(location = 0) out ivec4 state;  // See RayState for its layout.

const ivec4 finishedState = ivec4(rayFinished, 0, 0, 0);

// llvmpipe silently ends all of a pixel's loops after 65,535 iterations in all. This is how many rounds each of
// `walks` calls of walkPieces may take, so that a resumable pass stays below that. `iterationsPerPiece` is the most
// that the integrator's loops run in one takePiece.
int roundsFor(int walks, int iterationsPerPiece) {
    const int iterationsAfterWalk = 110;  // For the integrator to locate a root and shade it.
    int perRound = maxSkipSteps + 2 + (planeCount + 2) * (iterationsPerPiece + 1);
    return isResumable ? min(maxRounds, (64000 / walks - maxSkipSteps - iterationsAfterWalk) / perRound) : maxRounds;
}

// False once llvmpipe has reached its limit: each loop then ends after its first iteration.
bool loopsStillRun() {
    int count = 0;
    do {
        ++count;
    } while (count < loopCheckLength);
    return count > 1;
}

// Starts or resumes a ray whose values of interest lie within `span`. When it resumes, `kept` is what the integrator
// gave to suspendedState. A ray that an earlier pass finished is discarded.
PieceWalk startRay(vec3 origin, vec3 direction, vec2 span, out int kept) {
    PieceWalk walk;
    walk.cells = startWalk(origin, direction);
    walk.cells.stop = min(walk.cells.end, span.y);
    walk.hasSkipped = span.x > walk.cells.start;
    if (walk.hasSkipped) {
        advanceTo(walk.cells, span.x);
    }
    kept = 0;
    if (isResuming) {
        ivec4 earlier = texelFetch(earlierStates, ivec2(gl_FragCoord.xy), 0);
        walk.cells.start = intBitsToFloat(earlier.w);
        // A discarded pixel may run on in lockstep with its neighbours, so its walk is ended too.
        walk.cells.t = earlier.x < 0 ? never : walk.cells.start;
        walk.cells.cell = ivec3(earlier.xy, earlier.z >> stateCellShift) ^ walk.cells.flip;
        walk.hasSkipped = (earlier.z & stateSkippedFlag) != 0;
        kept = earlier.z & stateKeptMask;
        if (earlier.x < 0) {
            discard;
        }
    }
    return walk;
}

PieceWalk startAtPixel(out int kept) {
    vec3 pixel = vec3(gl_FragCoord.xy, 1.0);
    return startRay(rayOrigins * pixel, rayDirections * pixel, blockSpan, kept);
}

// What the last pass wrote to output 1, or `initial` in the first pass.
vec4 sumSoFar(vec4 initial) {
    return isResuming ? texelFetch(earlierSums, ivec2(gl_FragCoord.xy), 0) : initial;
}

// `kept` is the integrator's own state, within stateKeptMask.
ivec4 suspendedState(PieceWalk walk, int kept) {
    ivec3 cell = currentCell(walk.cells);
    int flags = (walk.hasSkipped ? stateSkippedFlag : 0) | kept;
    return ivec4(cell.xy, cell.z << stateCellShift | flags, floatBitsToInt(walk.cells.start));
}

// Writes the state of a shader that draws a picture. A single pass has nowhere to write it, so it discards the pixels
// of unfinished rays instead. The host counts those, and draws the tile again in resumable passes.
void endPass(int outcome, PieceWalk walk, int kept) {
    if (!isResumable && (outcome == walkUnfinished || !loopsStillRun())) {
        discard;
    }
    state = outcome == walkUnfinished ? suspendedState(walk, kept) : finishedState;
}
