// Passes over cells that hold no value of interest: first by the map of trace/skip_map.h, then by each cell's envelope.
// For a cheaper test, an integrator may define INTERVAL_COUNT and INTERVALS_ARE_SINGLE_VALUES, or even
// ONLY_BASE_IS_OF_INTEREST.

#include "cell_walk.glsl"

// The twin of Interest in trace/interest.h, relative to `base`. Unused intervals lie far above any value.
#ifndef INTERVAL_COUNT
#define INTERVAL_COUNT 4
#endif
uniform vec4 intervalLows;
#ifdef INTERVALS_ARE_SINGLE_VALUES
#define intervalHighs intervalLows
#else
uniform vec4 intervalHighs;
#endif
uniform vec2 boundaryValues;

uniform usamplerBuffer skipMap;  // See SkipMap::Brick.
uniform int bricksPerRow;
uniform int bricksPerLayer;
uniform usamplerBuffer envelopes;  // See Envelope in raycast/gl/pages/page_layout.h.

const int maxEnvelopes = 48;  // In one round.

// A cell that may hold a value of interest.
struct Candidate {
    int slot;   // Of its page; negative if that is not on the device.
    vec2 part;  // The fractions of the ray's segment in the cell between which such values lie.
};

// A cell's two affine bounds, along the ray's segment in the cell.
struct Bounds {
    vec2 atStart;  // The lower and the upper.
    float change;  // Of both, up to the segment's end.
    bool isAtBoundary;
};

vec2 intervalOfInterest(int i) {
#ifdef ONLY_BASE_IS_OF_INTEREST
    return vec2(0.0);
#else
    return vec2(intervalLows[i], intervalHighs[i]);
#endif
}

Bounds boundsInCell(CellWalk walk, int slot) {
    ivec3 inPage = currentCell(walk) & pageMask;
    int cellInPage = inPage.x | inPage.y << pageShift | inPage.z << 2 * pageShift;
    uvec2 envelope = texelFetch(envelopes, slot * cellsPerPage + cellInPage).xy;
    float unit = uintBitsToFloat(envelope.y >> 24 << 23);
    float low = uintBitsToFloat(envelope.x & ~0xFFu) - base;
    vec2 rest = vec2(low, low + unit * float(int(envelope.x & 0xFFu)));
    // Shifting a byte to the top and back extends its sign.
    vec3 slope = vec3(ivec3(envelope.yyy << uvec3(24, 16, 8)) >> 24) * (unit * mirrorSigns(walk));

    vec2 span = spanInCell(walk);
    vec2 atStart = rest + dot(slope, walk.origin - vec3(walk.cell) + span.x * walk.direction - 0.5);
    float change = dot(slope, walk.direction) * (span.y - span.x);
    return Bounds(atStart, change, span.x <= walk.start || span.y >= walk.end);
}

bool meets(Bounds bounds, vec2 values) {
    vec2 range = bounds.atStart + (bounds.change < 0.0 ? vec2(bounds.change, 0.0) : vec2(0.0, bounds.change));
    return range.x <= values.y && range.y >= values.x;
}

bool hasBoundaryValues(Bounds bounds) {
    return bounds.isAtBoundary && meets(bounds, boundaryValues);
}

bool isOfInterest(Bounds bounds) {
    bool isMet = hasBoundaryValues(bounds);
    [[unroll]] for (int i = 0; i < 4; ++i) {
        isMet = isMet || (i < INTERVAL_COUNT && meets(bounds, intervalOfInterest(i)));
    }
    return isMet;
}

// The part of the segment in which such bounds enclose the values of interest.
vec2 partOfInterest(Bounds bounds) {
    float perChange = abs(bounds.change) < 1e-15 ? 1e15 : 1.0 / bounds.change;
    vec2 part = vec2(1.0, 0.0);
    [[unroll]] for (int i = 0; i < 4; ++i) {
        // Where the upper bound reaches the lowest value, and the lower bound the highest.
        vec2 reached = (intervalOfInterest(i) - bounds.atStart.yx) * perChange;
        reached = perChange < 0.0 ? reached.yx : reached;
        bool isMet = i < INTERVAL_COUNT && (INTERVAL_COUNT == 1 || meets(bounds, intervalOfInterest(i)));
        part = mix(part, reached, bvec2(isMet && reached.x < part.x, isMet && reached.y > part.y));
    }
    part = clamp(part, 0.0, 1.0);
    return hasBoundaryValues(bounds) ? vec2(0.0, 1.0) : vec2(min(part.x, part.y), part.y);
}

// A brick's 64 bits come as two words, with two layers of units in each. This is the unit's bit within its word.
int bitOfUnit(ivec3 unit) {
    return unit.x & brickMask | (unit.y & brickMask) << brickShift | (unit.z & 1) << 2 * brickShift;
}

// Moves the walk past the next cell that the map marks, and gives the walk as it was in that cell. False if the ray
// ends first.
bool passMarked(inout CellWalk walk, inout bool hasSkipped, out CellWalk inMarked, out int slot) {
    // Bit i of an octant's number is set if the ray falls along axis i, and each octant has clearanceBits bits.
    ivec3 shiftPerAxis = walk.flip & ivec3(1, 2, 4) * clearanceBits;
    uint octantShift = uint(shiftPerAxis.x | shiftPerAxis.y | shiftPerAxis.z);
    bool isMarked;
    do {
        inMarked = walk;
        ivec3 unit = currentCell(walk) >> unitShift;
        ivec3 brick = unit >> brickShift;
        uvec4 entry = texelFetch(skipMap, brick.x + brick.y * bricksPerRow + brick.z * bricksPerLayer);
        uint layers = (unit.z & 2) == 0 ? entry.x : entry.y;
        isMarked = (layers >> bitOfUnit(unit) & 1u) != 0u;
        slot = int(entry.w);
        // Take the largest empty box: a cube of `clearance` bricks a side, or the aligned octet of 2^3 units, or the
        // unit. An octet starts at even coordinates, so `& 2` gives its first unit in the brick.
        int clearance = int(entry.z >> octantShift & uint(maxClearance));
        bool isOctetEmpty = (layers >> bitOfUnit(unit & 2) & uint(firstOctetMask)) == 0u;
        int side = unitShift > 0 && isMarked ? 1 : (clearance > 0 ? brickSide : isOctetEmpty ? 2 : 1) << unitShift;
        // Setting the low bits gives the last cell of the aligned box. The cube's other bricks lie beyond it.
        int cellsBeyond = max(clearance - 1, 0) << (brickShift + unitShift);
        leaveBox(walk, (walk.cell | (side - 1)) + cellsBeyond);
        hasSkipped = hasSkipped || !isMarked;
    } while (!isMarked && !isOver(walk));
    return isMarked;
}

// Moves the walk on to a marked cell whose envelope holds a value of interest along the ray, or whose page is not on
// the device. False if the ray or the round ends first.
bool findCandidate(inout CellWalk walk, inout bool hasSkipped, out Candidate candidate) {
    bool isFound = false;
    if (!isOver(walk)) {
        CellWalk inMarked;
        Bounds bounds;
        int tested = 0;
        do {
            // The walk does not wait for the envelope, so the two can overlap.
            bool isMarked = passMarked(walk, hasSkipped, inMarked, candidate.slot);
            bounds = boundsInCell(inMarked, max(candidate.slot, 0));
            isFound = isMarked && (candidate.slot < 0 || isOfInterest(bounds));
            hasSkipped = hasSkipped || !isFound;
        } while (!isFound && ++tested < maxEnvelopes && !isOver(walk));
        if (isFound) {
            walk = inMarked;
        }
        candidate.part = partOfInterest(bounds);
    }
    return isFound;
}
