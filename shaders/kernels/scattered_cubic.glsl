// The cubic spline of scattered points, with the names of kernels/scattered/spline.cpp. A star is (slope, value).

#include "cube_frame.glsl"

const int netSize = 20;

ivec3 cube;
vec4 centreStar;

vec4 minusBase(vec4 star) {
    return vec4(star.xyz, star.w - base);
}

void loadCell(ivec3 cell) {
    cube = cell;
    centreStar = minusBase(fetchTexel(cell, 4));
}

// The stars of the three edges that meet at a corner of the cube.
mat3x4 edgesToward(vec3 corner) {
    ivec3 high = ivec3(greaterThan(corner, vec3(0.0)));
    return mat3x4(fetchTexel(cube + ivec3(0, high.yz), 0), fetchTexel(cube + ivec3(high.x, 0, high.z), 1),
                  fetchTexel(cube + ivec3(high.xy, 0), 2));
}

vec4 vertexToward(vec3 corner) {
    return fetchTexel(cube + ivec3(greaterThan(corner, vec3(0.0))), 3);
}

// A star's slopes along the frame's axes, and its value minus `base`.
vec4 starInFrame(CubeFrame frame, vec4 star) {
    return minusBase(vec4(star.xyz * mat3(frame.a, frame.b, frame.c), star.w));
}

float[netSize] pieceIn(CubeFrame frame) {
    vec3 core = centreStar.xyz * mat3(frame.a, frame.b, frame.c);
    vec4 p = starInFrame(frame, vertexToward(frame.a + frame.b - frame.c));
    vec4 q = starInFrame(frame, vertexToward(frame.a + frame.b + frame.c));
    // Two opposite corners of the face have all four of its edges.
    mat3x4 nearEdges = edgesToward(frame.a + frame.b + frame.c);
    mat3x4 farEdges = edgesToward(frame.a - frame.b - frame.c);
    vec4 ahead = starInFrame(frame, nearEdges * abs(frame.c));
    vec4 behind = starInFrame(frame, farEdges * abs(frame.c));
    vec4 left = starInFrame(frame, farEdges * abs(frame.b));
    vec4 right = starInFrame(frame, nearEdges * abs(frame.b));

    // Beside those edges and the two vertices: in the face, and in the layer next to it.
    vec4 edges3 = vec4(ahead.w - ahead.y, behind.w + behind.y, left.w + left.z, right.w - right.z);
    vec4 edges2 = edges3 - vec4(ahead.x, behind.x, left.x, right.x);
    vec2 corners3 = vec2(p.w - p.y + p.z, q.w - q.y - q.z);
    vec2 corners2 = corners3 - vec2(p.x, q.x);
    float inner = centreStar.w + core.x;
    return float[](centreStar.w, inner, inner + core.y - core.z, inner + core.y + core.z,
                   dot(edges2, vec4(0.25)), 0.5 * (edges2.x + edges2.z), 0.5 * (edges2.x + edges2.w),
                   corners2.x, edges2.x, corners2.y,
                   dot(edges3, vec4(0.25)), 0.5 * (edges3.x + edges3.z), 0.5 * (edges3.x + edges3.w),
                   corners3.x, edges3.x, corners3.y,
                   p.w, p.w + 2.0 * p.z, q.w - 2.0 * q.z, q.w);
}

#include "kernels/tetrahedral.glsl"
