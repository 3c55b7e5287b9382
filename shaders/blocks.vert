// One square point for each block of pixels that has work to do.

uniform float viewportSide;

layout(location = 0) in vec4 block;  // Its centre in pixels, and the span of parameters in which its rays can meet a candidate.

flat out vec2 blockSpan;

void main() {
    gl_Position = vec4(2.0 * block.xy / viewportSide - 1.0, 0.0, 1.0);
    blockSpan = block.zw;
}
