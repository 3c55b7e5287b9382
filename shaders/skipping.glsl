// Passes over cells that hold no hit: by the map that trace/skip_map.h describes, then by each cell's envelope.

#include "cell_walk.glsl"
#include "solids.glsl"

uniform usamplerBuffer skipMap;
uniform int bricksPerRow;
uniform int bricksPerLayer;
uniform usamplerBuffer envelopes;  // See Envelope in raycast/gl/page_layout.h.

const int maxMapSteps = 20;
const int maxEnvelopes = 48;
const int maxSkipSteps = maxEnvelopes * (maxMapSteps + 1);

// A cell that may hold a hit.
struct Candidate {
    int slot;   // Of its page; negative if that is not on the device.
    vec2 part;  // The fractions of the ray's way through it that the hit lies between.
};

// Where the ray passes between the cell's two affine bounds at an isovalue. The wrong way round if nowhere.
vec2 partInEnvelope(CellWalk walk, int slot) {
    ivec3 inPage = currentCell(walk) & 7;
    uvec4 envelope = texelFetch(envelopes, slot * cellsPerPage + (inPage.x | inPage.y << 3 | inPage.z << 6));
    vec2 rest = uintBitsToFloat(envelope.xy) - base;
    vec3 slope = uintBitsToFloat(uvec3(envelope.z & 0xFFFF0000u, envelope.z << 16, envelope.w)) * vec3(walk.flip | 1);

    vec2 span = spanInCell(walk);
    vec2 bounds = rest + dot(slope, walk.origin - vec3(walk.cell) + span.x * walk.direction - 0.5);
    float rise = dot(slope, walk.direction) * (span.y - span.x);
    float perRise = abs(rise) < 1e-15 ? 1e15 : 1.0 / rise;
    vec2 meeting = perRise < 0.0 ? bounds : bounds.yx;
#if HAS_BANDS
    vec4 enters = max((levels - meeting.x) * perRise, 0.0);
    vec4 leaves = min((levels - meeting.y) * perRise, 1.0);
    bvec4 isMet = lessThanEqual(enters, leaves);
    enters = mix(vec4(2.0), enters, isMet);
    leaves = mix(vec4(-1.0), leaves, isMet);
    vec2 part = vec2(min(least(enters.xyz), enters.w), max(greatest(leaves.xyz), leaves.w));
#else
    vec2 part = vec2(max(-meeting.x * perRise, 0.0), min(-meeting.y * perRise, 1.0));
#endif
    bool isAtEdge = span.x <= walk.start || span.y >= walk.end;
    bool mayBeCapped = bounds.y + max(rise, 0.0) >= cappedValues.x && bounds.x + min(rise, 0.0) <= cappedValues.y;
    return isAtEdge && mayBeCapped ? vec2(0.0, 1.0) : part;
}

// Moves the walk on to a cell that the map marks. False if the ray or the steps run out first. The band is lost if it
// moves at all.
bool findMarked(inout CellWalk walk, inout int band, out int slot) {
    ivec3 octantBits = walk.flip & ivec3(4, 8, 16);
    uint octantShift = uint(octantBits.x | octantBits.y | octantBits.z);
    bool isMarked = false;
    for (int i = 0; i < maxMapSteps && !isOver(walk); ++i) {
        ivec3 unit = currentCell(walk) >> unitShift;
        ivec3 brick = unit >> 2;
        uvec4 entry = texelFetch(skipMap, brick.x + brick.y * bricksPerRow + brick.z * bricksPerLayer);
        uint layers = (unit.z & 2) == 0 ? entry.x : entry.y;
        isMarked = (layers >> (unit.x & 3 | (unit.y & 3) << 2 | (unit.z & 1) << 4) & 1u) != 0u;
        slot = int(entry.w);
        if (isMarked) {
            break;
        }
        int clearance = int(entry.z >> octantShift & 0xFu);
        bool isBlockEmpty = (layers >> (unit.x & 2 | (unit.y & 2) << 2) & 0x330033u) == 0u;
        int side = (clearance > 0 ? 4 : isBlockEmpty ? 2 : 1) << unitShift;
        leaveBox(walk, (walk.cell | side - 1) + (max(clearance - 1, 0) << 2 + unitShift));
        band = unknownBand;
    }
    return isMarked;
}

// The same, on to a cell whose envelope the ray meets.
bool findCandidate(inout CellWalk walk, inout int band, out Candidate candidate) {
    bool isFound = false;
    for (int i = 0; i < maxEnvelopes && !isOver(walk); ++i) {
        bool isMarked = findMarked(walk, band, candidate.slot);
        candidate.part = partInEnvelope(walk, max(candidate.slot, 0));
        isFound = isMarked && (candidate.slot < 0 || candidate.part.x <= candidate.part.y);
        if (isFound) {
            break;
        }
        if (isMarked) {
            leaveBox(walk, walk.cell);
        }
        band = unknownBand;
    }
    return isFound;
}
