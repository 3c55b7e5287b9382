// Passes over cells that hold no value of interest: first by the map of trace/skip_map.h, then by each cell's envelope.
// For a cheaper test, an integrator may define INTERVALS_ARE_SINGLE_VALUES, or even ONLY_BASE_IS_OF_INTEREST.

#include "cell_walk.glsl"

// The twin of Interest in trace/interest.h, relative to `base`. Unused intervals lie far above any value.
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

const int maxMapSteps = 20;
const int maxEnvelopes = 48;

// A cell that may hold a value of interest.
struct Candidate {
    int slot;   // Of its page; negative if that is not on the device.
    vec2 part;  // The fractions of the ray's segment in the cell between which such values lie.
};

// The part of the ray's segment in which the cell's two affine bounds enclose a value of interest. If there is none,
// x is greater than y.
vec2 partInEnvelope(CellWalk walk, int slot) {
    ivec3 inPage = currentCell(walk) & pageMask;
    int cellInPage = inPage.x | inPage.y << pageShift | inPage.z << 2 * pageShift;
    uvec4 envelope = texelFetch(envelopes, slot * cellsPerPage + cellInPage);
    vec2 rest = uintBitsToFloat(envelope.xy) - base;
    // One word has the upper 16 bits of the slope along x, followed by the upper 16 bits of the slope along y.
    const uint upperHalf = 0xFFFF0000u;
    vec3 slope = uintBitsToFloat(uvec3(envelope.z & upperHalf, envelope.z << 16, envelope.w)) * mirrorSigns(walk);

    // The bounds where the segment starts, and how much both change along it.
    vec2 span = spanInCell(walk);
    vec2 bounds = rest + dot(slope, walk.origin - vec3(walk.cell) + span.x * walk.direction - 0.5);
    float change = dot(slope, walk.direction) * (span.y - span.x);
    float perChange = abs(change) < 1e-15 ? 1e15 : 1.0 / change;
    bool falls = perChange < 0.0;
    vec2 inOrder = falls ? bounds : bounds.yx;  // The bound that reaches a value first, then the other.
#ifdef ONLY_BASE_IS_OF_INTEREST
    vec2 part = vec2(max(-inOrder.x * perChange, 0.0), min(-inOrder.y * perChange, 1.0));
#else
    vec4 enters = max(((falls ? intervalHighs : intervalLows) - inOrder.x) * perChange, 0.0);
    vec4 leaves = min(((falls ? intervalLows : intervalHighs) - inOrder.y) * perChange, 1.0);
    bvec4 isMet = lessThanEqual(enters, leaves);
    enters = mix(vec4(2.0), enters, isMet);
    leaves = mix(vec4(-1.0), leaves, isMet);
    vec2 part = vec2(min(least(enters.xyz), enters.w), max(greatest(leaves.xyz), leaves.w));
#endif
    bool isAtBoundary = span.x <= walk.start || span.y >= walk.end;
    bool hasBoundaryValues =
        bounds.y + max(change, 0.0) >= boundaryValues.x && bounds.x + min(change, 0.0) <= boundaryValues.y;
    return isAtBoundary && hasBoundaryValues ? vec2(0.0, 1.0) : part;
}

// A brick's 64 bits come as two words, with two layers of units in each. This is the unit's bit within its word.
int bitOfUnit(ivec3 unit) {
    return unit.x & brickMask | (unit.y & brickMask) << brickShift | (unit.z & 1) << 2 * brickShift;
}

// Moves the walk on to a cell that the map marks. False if the ray or the steps run out first.
bool findMarked(inout CellWalk walk, inout bool hasSkipped, out int slot) {
    // Bit i of an octant's number is set if the ray falls along axis i, and each octant has clearanceBits bits.
    ivec3 shiftPerAxis = walk.flip & ivec3(1, 2, 4) * clearanceBits;
    uint octantShift = uint(shiftPerAxis.x | shiftPerAxis.y | shiftPerAxis.z);
    bool isMarked = false;
    int steps = 0;
    do {
        ivec3 unit = currentCell(walk) >> unitShift;
        ivec3 brick = unit >> brickShift;
        uvec4 entry = texelFetch(skipMap, brick.x + brick.y * bricksPerRow + brick.z * bricksPerLayer);
        uint layers = (unit.z & 2) == 0 ? entry.x : entry.y;
        isMarked = (layers >> bitOfUnit(unit) & 1u) != 0u;
        slot = int(entry.w);
        if (isMarked) {
            break;
        }
        // Take the largest empty box: a cube of `clearance` bricks a side, or the aligned octet of 2^3 units, or the
        // unit. An octet starts at even coordinates, so `& 2` gives its first unit in the brick.
        int clearance = int(entry.z >> octantShift & uint(maxClearance));
        bool isOctetEmpty = (layers >> bitOfUnit(unit & 2) & uint(firstOctetMask)) == 0u;
        int side = (clearance > 0 ? brickSide : isOctetEmpty ? 2 : 1) << unitShift;
        // Setting the low bits gives the last cell of the aligned box. The cube's other bricks lie beyond it.
        int cellsBeyond = max(clearance - 1, 0) << (brickShift + unitShift);
        leaveBox(walk, (walk.cell | (side - 1)) + cellsBeyond);
        hasSkipped = true;
    } while (++steps < maxMapSteps && !isOver(walk));
    return isMarked;
}

// Moves the walk on to a marked cell whose envelope holds a value of interest along the ray, or whose page is not on
// the device. False if the ray or the steps run out first.
bool findCandidate(inout CellWalk walk, inout bool hasSkipped, out Candidate candidate) {
    bool isFound = false;
    int steps = 0;
    if (!isOver(walk)) {
        do {
            bool isMarked = findMarked(walk, hasSkipped, candidate.slot);
            candidate.part = partInEnvelope(walk, max(candidate.slot, 0));
            isFound = isMarked && (candidate.slot < 0 || candidate.part.x <= candidate.part.y);
            if (isFound) {
                break;
            }
            if (isMarked) {
                leaveCell(walk);
            }
            hasSkipped = true;
        } while (++steps < maxEnvelopes && !isOver(walk));
    }
    return isFound;
}
