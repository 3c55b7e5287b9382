// The quadratic super spline, with the names of kernels/super_spline.cpp. Selects stand in for indexed arrays, which
// would leave the registers.

#include "cube_frame.glsl"

// The current cube. Each vec4 is ordered (low, low), (high, low), (low, high), (high, high) along the other two axes.
vec4 verticesBelow;  // On the face z = 0.
vec4 verticesAbove;
vec4 edgesX;
vec4 edgesY;
vec4 edgesZ;
vec3 dLow;  // At the centres of the faces x = 0, y = 0 and z = 0.
vec3 dHigh;
vec3 gLow;  // Halfway from those to the cube's centre.
vec3 gHigh;

// The sums of such a vec4's low and high halves, along its first axis (xy) and along its second (zw).
vec4 halves(vec4 four) {
    return four.xyxz + four.zwyw;
}

void loadCell(ivec3 cell) {
    vec4 corners[8];
    // The three bits of i are the corner's x, y and z.
    [[unroll]] for (int i = 0; i < 8; ++i) {
        corners[i] = fetchTexel(cell + ivec3(i & 1, i >> 1 & 1, i >> 2), 0) - base;
    }
    verticesBelow = vec4(corners[0].w, corners[1].w, corners[2].w, corners[3].w);
    verticesAbove = vec4(corners[4].w, corners[5].w, corners[6].w, corners[7].w);
    edgesX = vec4(corners[0].x, corners[2].x, corners[4].x, corners[6].x);
    edgesY = vec4(corners[0].y, corners[1].y, corners[4].y, corners[5].y);
    edgesZ = vec4(corners[0].z, corners[1].z, corners[2].z, corners[3].z);

    vec4 x = halves(edgesX);
    vec4 y = halves(edgesY);
    vec4 z = halves(edgesZ);
    dLow = 0.25 * vec3(y.x + z.x, x.x + z.z, x.z + y.z);
    dHigh = 0.25 * vec3(y.y + z.y, x.y + z.w, x.w + y.w);

    // g is the mean of a face's four c = (ex + ey + ez - v) / 2.
    vec4 v = halves(verticesBelow + verticesAbove);
    vec3 across = vec3(x.x + x.y, y.x + y.y, z.x + z.y);
    gLow = dLow + 0.125 * (across - vec3(v.x, v.z, dot(verticesBelow, vec4(1.0))));
    gHigh = dHigh + 0.125 * (across - vec3(v.y, v.w, dot(verticesAbove, vec4(1.0))));
}

float pick(vec4 four, bool first, bool second) {
    vec2 two = second ? four.zw : four.xy;
    return first ? two.y : two.x;
}

// (ex, ey, ez, v) at a corner of the cube.
vec4 cornerToward(vec3 direction) {
    bvec3 high = greaterThan(direction, vec3(0.0));
    return vec4(pick(edgesX, high.y, high.z), pick(edgesY, high.x, high.z), pick(edgesZ, high.x, high.y),
                pick(high.z ? verticesAbove : verticesBelow, high.x, high.y));
}

// The piece's ten coefficients, as the symmetric matrix of its quadratic form in barycentric coordinates.
mat4 tetrahedron(CubeFrame frame) {
    vec4 p = cornerToward(frame.a + frame.b - frame.c);
    vec4 q = cornerToward(frame.a + frame.b + frame.c);
    vec3 inFace = 0.5 - 0.5 * abs(frame.a);
    vec2 m = vec2(dot(p.xyz, inFace), dot(q.xyz, inFace));
    vec2 c = 0.5 * vec2(p.x + p.y + p.z - p.w, q.x + q.y + q.z - q.w);
    float e = dot(q.xyz, abs(frame.c));
    bvec3 isHigh = greaterThan(frame.a, vec3(0.0));
    float d = dot(mix(dLow, dHigh, isHigh), abs(frame.a));
    float g = dot(mix(gLow, gHigh, isHigh), abs(frame.a));
    float centre = 0.5 * (gLow.x + gHigh.x);
    return mat4(centre, g, c, g, d, m, c.x, m.x, p.w, e, c.y, m.y, e, q.w);
}

float[3] restrictToSegment(vec3 from, vec3 to) {
    CubeFrame frame = cubeFrame(0.5 * (from + to));
    mat4 piece = tetrahedron(frame);
    vec4 start = barycentrics(frame, from);
    vec4 end = barycentrics(frame, to);
    vec4 halfway = piece * start;
    return float[](dot(halfway, start), dot(halfway, end), dot(piece * end, end));
}

vec3 gradientAt(vec3 point) {
    CubeFrame frame = cubeFrame(point);
    return gradientInCell(frame, 2.0 * (tetrahedron(frame) * barycentrics(frame, point)));
}
