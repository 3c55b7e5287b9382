// The quadratic super spline, with the names of kernels/super_spline.cpp. Selects stand in for indexed arrays, which
// would leave the registers.

// The current cube. Each vec4 is ordered (low, low), (high, low), (low, high), (high, high) along the other two axes.
vec4 verticesBelow;  // On the face z = 0.
vec4 verticesAbove;
vec4 edgesX;
vec4 edgesY;
vec4 edgesZ;
float centre;
vec3 gRise;  // Halfway to the centre of the face x = 1, g is this much higher, and toward x = 0 as much lower.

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

    // At a corner c = (ex + ey + ez - v) / 2. A face's g is the mean of its four c, and the centre that of all eight.
    vec4 x = halves(edgesX);
    vec4 y = halves(edgesY);
    vec4 z = halves(edgesZ);
    vec4 v = halves(verticesBelow + verticesAbove);
    centre = 0.125 * (x.x + x.y + y.x + y.y + z.x + z.y) - 0.0625 * (v.x + v.y);
    gRise = 0.125 * (vec3(y.y + z.y, x.y + z.w, x.w + y.w) - vec3(y.x + z.x, x.x + z.z, x.z + y.z)) -
            0.0625 * vec3(v.y - v.x, v.w - v.z, dot(verticesAbove - verticesBelow, vec4(1.0)));
}

// The tetrahedron that holds a point. It stands on the cube's face along axis a, and on that face's edge along axis c.
struct Tetrahedron {
    bvec3 isHigh;  // Which side of the centre the point is on.
    bvec3 isA;
    bvec3 isC;
};

Tetrahedron tetrahedronAt(vec3 point) {
    vec3 size = abs(point - 0.5);
    // Ties go to the earlier axis, as in CubeFrame.
    bool xy = size.x >= size.y;
    bool yz = size.y >= size.z;
    bool zx = size.z > size.x;
    return Tetrahedron(greaterThanEqual(point, vec3(0.5)), bvec3(xy && !zx, yz && !xy, zx && !yz),
                       bvec3(zx && !xy, xy && !yz, yz && !zx));
}

float along(bvec3 isAxis, vec3 v) {
    return isAxis.x ? v.x : isAxis.y ? v.y : v.z;
}

float pick(vec4 four, bool first, bool second) {
    vec2 two = second ? four.zw : four.xy;
    return first ? two.y : two.x;
}

// (ex, ey, ez, v) at a corner of the cube.
vec4 cornerAt(bvec3 high) {
    return vec4(pick(edgesX, high.y, high.z), pick(edgesY, high.x, high.z), pick(edgesZ, high.x, high.y),
                pick(high.z ? verticesAbove : verticesBelow, high.x, high.y));
}

// The piece's ten coefficients, as the symmetric matrix of its quadratic form in barycentric coordinates.
mat4 coefficientsOf(Tetrahedron t) {
    vec4 p = cornerAt(notEqual(t.isHigh, t.isC));
    vec4 q = cornerAt(t.isHigh);
    vec2 edges = vec2(p.x + p.y + p.z, q.x + q.y + q.z);
    vec2 m = 0.5 * (edges - vec2(along(t.isA, p.xyz), along(t.isA, q.xyz)));
    vec2 c = 0.5 * (edges - vec2(p.w, q.w));
    float e = along(t.isC, q.xyz);
    // The face's four edges are e, the two that meet it, and the one opposite.
    vec3 opposite = cornerAt(equal(t.isHigh, t.isA)).xyz;
    float d = 0.5 * (m.x + m.y) + 0.25 * (along(t.isC, opposite) - e);
    float g = centre + along(t.isA, mix(-gRise, gRise, t.isHigh));
    return mat4(centre, g, c, g, d, m, c.x, m.x, p.w, e, c.y, m.y, e, q.w);
}

vec4 barycentricsIn(Tetrahedron t, vec3 point) {
    vec3 u = mix(0.5 - point, point - 0.5, t.isHigh);
    float a = along(t.isA, u);
    float c = along(t.isC, u);
    float b = t.isA.x || t.isC.x ? t.isA.y || t.isC.y ? u.z : u.y : u.x;
    return vec4(1.0 - 2.0 * a, 2.0 * (a - b), b - c, b + c);
}

float[3] restrictToSegment(vec3 from, vec3 to) {
    Tetrahedron t = tetrahedronAt(0.5 * (from + to));
    mat4 piece = coefficientsOf(t);
    vec4 start = barycentricsIn(t, from);
    vec4 end = barycentricsIn(t, to);
    vec4 halfway = piece * start;
    return float[](dot(halfway, start), dot(halfway, end), dot(piece * end, end));
}

vec3 gradientAt(vec3 point) {
    Tetrahedron t = tetrahedronAt(point);
    vec4 d = 2.0 * (coefficientsOf(t) * barycentricsIn(t, point));
    vec3 outward = mix(mix(vec3(d.z + d.w - 2.0 * d.y), vec3(d.w - d.z), t.isC), vec3(2.0 * (d.y - d.x)), t.isA);
    return mix(-outward, outward, t.isHigh);
}
