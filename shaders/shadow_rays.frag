// Whether each pixel's shadow ray meets a surface: for shadows and ambient occlusion.

#include "tracer.glsl"

// Two texels a pixel, in cells: the origin, then the direction and the parameter at which the ray ends.
uniform samplerBuffer shadowRays;
uniform int shadowRaysPerRow;

void main() {
    int first = 2 * (int(gl_FragCoord.y) * shadowRaysPerRow + int(gl_FragCoord.x));
    vec3 origin = texelFetch(shadowRays, first).xyz;
    vec4 directionAndReach = texelFetch(shadowRays, first + 1);
    int kept;
    PieceWalk walk = startRay(origin, directionAndReach.xyz, vec2(0.0, directionAndReach.w), kept);
    firstHit(walk, kept);
}
