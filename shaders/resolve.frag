// The mean of a picture's samples.

#include "colour.glsl"

uniform sampler2D sums;
uniform float sampleCount;

out vec4 colour;

void main() {
    vec4 mean = texelFetch(sums, ivec2(gl_FragCoord.xy), 0) / sampleCount;
    colour = mean.a > 0.0 ? unpremultiply(mean) : backgroundSrgb;
}
