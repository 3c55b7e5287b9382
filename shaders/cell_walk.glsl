// Follows a ray through unit cells, in order: the twin of trace/cell_walk.h. The ray is mirrored so that its direction
// has no negative part. Mirroring takes the cell [c, c + 1] to [-c - 1, -c], and -c - 1 is c with all bits flipped.

const float never = 1e30;

// The region, in cells: a box, and the points p with clipNormal . p <= clipOffset.
uniform vec3 boxLow;
uniform vec3 boxHigh;
uniform vec3 clipNormal;
uniform float clipOffset;

struct CellWalk {
    ivec3 flip;  // -1 (all bits set) along a mirrored axis, else 0. So `cell ^ flip` mirrors a cell, or undoes that.
    vec3 origin;
    vec3 direction;
    vec3 timePerCell;  // Zero along an axis that the ray does not move on,
    vec3 parallel;     // and `never` there.
    ivec3 cell;  // Mirrored, as the origin and the direction are.
    ivec3 lastCell;
    float start;
    float end;
    float stop;  // The walk ends here, because no value of interest lies between this and `end`.
    float t;
    vec3 entryNormal;
    vec3 exitNormal;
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

vec3 entryTimes(CellWalk walk, vec3 planes) {
    return (planes - walk.origin) * walk.timePerCell - walk.parallel;
}

vec3 exitTimes(CellWalk walk, vec3 planes) {
    return (planes - walk.origin) * walk.timePerCell + walk.parallel;
}

vec3 axisWhere(vec3 times, float time) {
    return times.x == time ? vec3(1, 0, 0) : times.y == time ? vec3(0, 1, 0) : vec3(0, 0, 1);
}

CellWalk startWalk(vec3 origin, vec3 direction) {
    CellWalk walk;
    bvec3 isStill = lessThan(abs(direction), vec3(1e-12));
    walk.flip = -ivec3(lessThanEqual(direction, vec3(-1e-12)));
    vec3 mirror = mirrorSigns(walk);
    walk.origin = mirror * origin;
    walk.direction = mix(abs(direction), vec3(0.0), isStill);
    walk.timePerCell = mix(1.0 / walk.direction, vec3(0.0), isStill);
    walk.parallel = vec3(isStill) * never;

    vec3 near = min(mirror * boxLow, mirror * boxHigh);
    vec3 far = max(mirror * boxLow, mirror * boxHigh);
    bool passesBeside = greatest(vec3(isStill) * max(near - walk.origin, walk.origin - far)) > 0.0;
    vec3 entries = entryTimes(walk, near);
    vec3 exits = exitTimes(walk, far);

    float room = clipOffset - dot(clipNormal, origin);
    float approach = dot(clipNormal, direction);
    float clipEntry = approach < 0.0 ? room / approach : -never;
    float clipExit = approach > 0.0 ? room / approach : never;
    passesBeside = passesBeside || (approach == 0.0 && room < 0.0);

    walk.entryNormal = clipEntry > greatest(entries) ? clipNormal : -mirror * axisWhere(entries, greatest(entries));
    walk.exitNormal = clipExit < least(exits) ? clipNormal : mirror * axisWhere(exits, least(exits));
    walk.start = max(max(greatest(entries), clipEntry), 0.0);
    walk.end = passesBeside ? -never : min(least(exits), clipExit);
    walk.stop = walk.end;
    walk.t = walk.start;
    walk.lastCell = ivec3(ceil(far)) - 1;
    walk.cell = ivec3(clamp(floor(walk.origin + walk.t * walk.direction), floor(near), ceil(far) - 1.0));
    // A clip plane may lie on a cell's face. The walk then starts in its first cell, however the two round.
    walk.start = walk.start > 0.0 ? max(walk.start, greatest(entryTimes(walk, vec3(walk.cell)))) : 0.0;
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
    return vec2(max(greatest(entryTimes(walk, vec3(walk.cell))), walk.start),
                min(least(exitTimes(walk, vec3(walk.cell + 1))), walk.end));
}

// The ray's segment in the current cell. An end that lies on a face does so exactly.
void segment(CellWalk walk, out vec3 from, out vec3 to) {
    vec3 entries = entryTimes(walk, vec3(walk.cell));
    vec3 exits = exitTimes(walk, vec3(walk.cell + 1));
    from = pointInCell(walk, max(greatest(entries), walk.start), entries, 0.0);
    to = pointInCell(walk, min(least(exits), walk.end), exits, 1.0);
}

vec3 entryDirection(CellWalk walk) {
    vec3 entries = entryTimes(walk, vec3(walk.cell));
    return axisWhere(entries, greatest(entries)) * mirrorSigns(walk);
}

// Moves on to the cell that holds a later parameter.
void advanceTo(inout CellWalk walk, float t) {
    walk.t = t;
    walk.cell = max(ivec3(min(floor(walk.origin + t * walk.direction), vec3(walk.lastCell))), walk.cell);
}

// The same, and leaves out the part of that cell which comes before it.
void restartAt(inout CellWalk walk, float t) {
    walk.start = t;
    advanceTo(walk, t);
}

// Moves to the first cell past the box that reaches from the current cell to `last`.
void leaveBox(inout CellWalk walk, ivec3 last) {
    vec3 beyond = vec3(min(last, walk.lastCell) + 1);
    vec3 exits = exitTimes(walk, beyond);
    walk.t = least(exits);
    // Rounding may neither take the walk back nor out through a face that the ray has not reached.
    vec3 reached = clamp(floor(walk.origin + walk.t * walk.direction), vec3(walk.cell), beyond - 1.0);
    walk.cell = ivec3(mix(reached, beyond, equal(exits, vec3(walk.t))));
}
