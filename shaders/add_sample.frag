// One sample of a picture, in the form in which blending adds it to the others.

#include "colour.glsl"

uniform sampler2D colours;

out vec4 light;

void main() {
    light = premultiply(texelFetch(colours, ivec2(gl_FragCoord.xy), 0));
}
