// How a pixel's walk starts, is suspended, and resumes in a later pass: the other end of raycast/gl/tile_tracer.h.
// A tile is drawn in a single pass that keeps no state or, by the resumable variant of the same shader, in as many
// passes as its rays need.

#include "piece_walk.glsl"

// In cells, as functions of (x, y, 1) for the pixel at (x, y).
uniform mat3 rayOrigins;
uniform mat3 rayDirections;

uniform int roundsPerPass;
uniform int loopCheckLength;  // It is 2, and a uniform so that the compiler cannot remove the loop that it bounds.

flat in vec2 blockSpan;

// What an integrator carries from one pass to the next.
struct Kept {
    int bits;  // Up to eleven.
    vec4 sum;
};

#if IS_RESUMABLE

uniform isampler2D earlierStates;
uniform sampler2D earlierSums;

layout(location = 0) out ivec4 state;  // See RayState for its layout.
layout(location = 1) out vec4 sum;
// The locations of the integrator's own outputs.
#define FIRST_RESULT 2
#define SECOND_RESULT 3

const int stateLowMask = (1 << stateLowShift) - 1;

ivec4 earlierState;

// Whether the pixel's ray was suspended. If so, it gives what the integrator kept. A finished ray is discarded.
bool beginPass(inout Kept kept) {
    earlierState = texelFetch(earlierStates, ivec2(gl_FragCoord.xy), 0);
    if (earlierState.x == rayFinished) {
        discard;
    }
    if (earlierState.x != rayUnstarted) {
        kept.bits = ((earlierState.y & stateLowMask) << stateLowShift | earlierState.z & stateLowMask) >> 1;
        kept.sum = texelFetch(earlierSums, ivec2(gl_FragCoord.xy), 0);
    }
    return earlierState.x != rayUnstarted;
}

// Takes a walk that has just been started to where it was suspended.
void resume(inout PieceWalk walk) {
    walk.cells.start = intBitsToFloat(earlierState.w);
    // A discarded pixel may run on in lockstep with its neighbours, so its walk is ended too.
    walk.cells.t = earlierState.x == rayFinished ? never : walk.cells.start;
    walk.cells.cell = ivec3(earlierState.x, earlierState.yz >> stateLowShift) ^ walk.cells.flip;
    walk.hasSkipped = (earlierState.z & 1) != 0;
}

#else

#define FIRST_RESULT 0
#define SECOND_RESULT 1

bool beginPass(inout Kept kept) {
    return false;
}

void resume(inout PieceWalk walk) {}

#endif

// The walk of the pixel's own ray.
PieceWalk startAtPixel() {
    vec3 pixel = vec3(gl_FragCoord.xy, 1.0);
    CellWalk cells = startWalk(rayOrigins * pixel, rayDirections * pixel, never);
    cells.stop = min(cells.end, blockSpan.y);
    bool skips = blockSpan.x > cells.start;
    if (skips) {
        advanceTo(cells, blockSpan.x);
    }
    return PieceWalk(cells, skips, 0);
}

// llvmpipe silently ends each loop after its first iteration, once a pixel's loops have run 65,535 times in all.
bool loopsStillRun() {
    int count = 0;
    do {
        ++count;
    } while (count < loopCheckLength);
    return count > 1;
}

// The host counts the pixels that are discarded. After a single pass it draws their blocks in resumable ones, and
// after one of those it allows fewer rounds.
void endPass(int outcome, PieceWalk walk, Kept kept) {
    if (!loopsStillRun() || (IS_RESUMABLE == 0 && isUnfinished(outcome))) {
        discard;
    }
#if IS_RESUMABLE
    ivec3 cell = currentCell(walk.cells);
    int low = kept.bits << 1 | int(walk.hasSkipped);
    ivec2 words = cell.yz << stateLowShift | ivec2(low >> stateLowShift, low & stateLowMask);
    state = isUnfinished(outcome) ? ivec4(cell.x, words, floatBitsToInt(walk.cells.start)) : ivec4(rayFinished);
    sum = kept.sum;
#endif
}
