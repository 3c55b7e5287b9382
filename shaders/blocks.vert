// One square point for each block of pixels that has work to do.

// Its centre in pixels, and the span of parameters in which its rays can meet a candidate.
layout(location = 0) in vec4 block;

flat out vec2 blockSpan;

void main() {
    gl_Position = vec4(2.0 * block.xy / float(viewportSide) - 1.0, 0.0, 1.0);
    blockSpan = block.zw;
}
