// Follows a ray through unit cells, in order: the twin of trace/cell_walk.h. The ray is mirrored so that its direction
// has no negative part. Mirroring takes the cell [c, c + 1] to [-c - 1, -c], and -c - 1 is c with all bits flipped.

const float never = 1e30;

// The region, in cells: a box, and the points p with clipNormal . p <= clipOffset.
uniform vec3 boxLow;
uniform vec3 boxHigh;
uniform ivec3 boxFirstCell;
uniform ivec3 boxLastCell;
uniform vec3 clipNormal;
uniform float clipOffset;

struct CellWalk {
    ivec3 flip;  // -1 (all bits set) along a mirrored axis, else 0. So `cell ^ flip` mirrors a cell, or undoes that.
    vec3 origin;
    vec3 direction;
    vec3 timePerCell;  // Huge along an axis that the ray does not move on.
    ivec3 cell;  // Mirrored, as the origin and the direction are.
    float start;
    float end;
    float stop;  // The walk ends here, because no value of interest lies between this and `end`.
    float t;
    int faces;  // Of the region. The ray enters through face `faces & 3`, and leaves through face `faces >> 2`.
};

float least(vec3 v) {
    return min(v.x, min(v.y, v.z));
}

float greatest(vec3 v) {
    return max(v.x, max(v.y, v.z));
}

// -1 along a mirrored axis, else 1.
vec3 mirrorSigns(CellWalk walk) {
    return vec3(walk.flip | 1);
}

// The box's last cell, mirrored.
ivec3 lastCell(CellWalk walk) {
    return ~boxFirstCell & walk.flip | boxLastCell & ~walk.flip;
}

vec3 timesAt(CellWalk walk, vec3 planes) {
    return (planes - walk.origin) * walk.timePerCell;
}

// The region's faces are numbered by their axis, and the clip plane comes last.
const int clipFace = 3;

int axisWhere(vec3 times, float time) {
    return times.x == time ? 0 : times.y == time ? 1 : 2;
}

// The unit vector along an axis that points the ray's way.
vec3 forwardAlong(CellWalk walk, int axis) {
    return mix(vec3(0.0), mirrorSigns(walk), equal(ivec3(axis), ivec3(0, 1, 2)));
}

// The region's outward normals where the ray enters and leaves it.
vec3 entryNormal(CellWalk walk) {
    return (walk.faces & 3) == clipFace ? clipNormal : -forwardAlong(walk, walk.faces & 3);
}

vec3 exitNormal(CellWalk walk) {
    return walk.faces >> 2 == clipFace ? clipNormal : forwardAlong(walk, walk.faces >> 2);
}

// The ray ends at the parameter `reach`.
CellWalk startWalk(vec3 origin, vec3 direction, float reach) {
    CellWalk walk;
    bvec3 isStill = lessThan(abs(direction), vec3(1e-12));
    walk.flip = -ivec3(lessThanEqual(direction, vec3(-1e-12)));
    vec3 mirror = mirrorSigns(walk);
    vec3 near = min(mirror * boxLow, mirror * boxHigh);
    vec3 far = max(mirror * boxLow, mirror * boxHigh);
    // A ray that runs within the box's far face is moved just inside, or it would leave at once.
    bvec3 isInFarFace = bvec3(ivec3(isStill) & ivec3(equal(origin, far)));
    walk.origin = mix(mirror * origin, far * (1.0 - 1.2e-7), isInFarFace);
    walk.direction = mix(abs(direction), vec3(0.0), isStill);
    walk.timePerCell = mix(1.0 / walk.direction, vec3(1e25), isStill);
    vec3 entries = timesAt(walk, near);
    vec3 exits = timesAt(walk, far);

    float room = clipOffset - dot(clipNormal, origin);
    float approach = dot(clipNormal, direction);
    float clipEntry = approach < 0.0 ? room / approach : -never;
    float clipExit = approach > 0.0 ? room / approach : approach == 0.0 && room < 0.0 ? -never : never;

    walk.faces = (clipEntry > greatest(entries) ? clipFace : axisWhere(entries, greatest(entries))) |
                 (clipExit < least(exits) ? clipFace : axisWhere(exits, least(exits))) << 2;
    walk.start = max(max(greatest(entries), clipEntry), 0.0);
    walk.end = min(min(least(exits), clipExit), reach);
    walk.stop = walk.end;
    walk.t = walk.start;
    walk.cell = ivec3(clamp(floor(walk.origin + walk.t * walk.direction), floor(near), vec3(lastCell(walk))));
    // A clip plane may lie on a cell's face. The walk then starts in its first cell, however the two round.
    walk.start = walk.start > 0.0 ? max(walk.start, greatest(timesAt(walk, vec3(walk.cell)))) : 0.0;
    return walk;
}

bool isOver(CellWalk walk) {
    return !(walk.t < walk.stop);
}

ivec3 currentCell(CellWalk walk) {
    return walk.cell ^ walk.flip;
}

vec3 pointInCell(CellWalk walk, float t, vec3 faceTimes, float face) {
    vec3 inside = clamp(walk.origin - vec3(walk.cell) + t * walk.direction, 0.0, 1.0);
    vec3 point = mix(inside, vec3(face), equal(faceTimes, vec3(t)));
    return mix(point, 1.0 - point, bvec3(walk.flip));
}

vec2 spanInCell(CellWalk walk) {
    return vec2(max(greatest(timesAt(walk, vec3(walk.cell))), walk.start),
                min(least(timesAt(walk, vec3(walk.cell + 1))), walk.end));
}

// The ray's segment in the current cell. An end that lies on a face does so exactly.
void segment(CellWalk walk, out vec3 from, out vec3 to) {
    vec3 entries = timesAt(walk, vec3(walk.cell));
    vec3 exits = timesAt(walk, vec3(walk.cell + 1));
    from = pointInCell(walk, max(greatest(entries), walk.start), entries, 0.0);
    to = pointInCell(walk, min(least(exits), walk.end), exits, 1.0);
}

vec3 entryDirection(CellWalk walk) {
    vec3 entries = timesAt(walk, vec3(walk.cell));
    return forwardAlong(walk, axisWhere(entries, greatest(entries)));
}

// Moves on to the cell that holds a later parameter.
void advanceTo(inout CellWalk walk, float t) {
    walk.t = t;
    walk.cell = max(ivec3(min(floor(walk.origin + t * walk.direction), vec3(lastCell(walk)))), walk.cell);
}

// The same, and leaves out the part of that cell which comes before it.
void restartAt(inout CellWalk walk, float t) {
    walk.start = t;
    advanceTo(walk, t);
}

// Moves to the next cell.
void leaveCell(inout CellWalk walk) {
    vec3 exits = timesAt(walk, vec3(walk.cell + 1));
    walk.t = least(exits);
    walk.cell += ivec3(equal(exits, vec3(walk.t)));
}

// Moves to the first cell past the box that reaches from the current cell to `last`.
void leaveBox(inout CellWalk walk, ivec3 last) {
    last = min(last, lastCell(walk));
    // Each step waits for this one, so it works on whole numbers, which are quicker to compare. The bits of times
    // ahead are in the times' own order.
    ivec3 exits = floatBitsToInt(timesAt(walk, vec3(last + 1)));
    int first = min(exits.x, min(exits.y, exits.z));
    walk.t = intBitsToFloat(first);
    // Rounding may neither take the walk back nor out through a face that the ray has not reached.
    ivec3 reached = clamp(ivec3(floor(walk.origin + walk.t * walk.direction)), walk.cell, last);
    walk.cell = ivec3(exits.x == first ? last.x + 1 : reached.x, exits.y == first ? last.y + 1 : reached.y,
                      exits.z == first ? last.z + 1 : reached.z);
}
