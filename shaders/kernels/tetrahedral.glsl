// Any kernel with a Bernstein-Bezier piece on each tetrahedron: the twin of math/tetrahedral_polynomial.h.
// Defined before this file: netSize, and pieceIn(frame), which gives a tetrahedron's coefficients in the current cell.

// The place of the coefficient with exponents (degree - d, d - e, e - l, l).
#define place(d, e, l) ((d) * ((d) + 1) * ((d) + 2) / 6 + (e) * ((e) + 1) / 2 + (l))

// The four coefficients that one step of de Casteljau's algorithm blends into that place.
#define around(c, d, e, l) vec4(c[place(d, e, l)], c[place(d + 1, e, l)], c[place(d + 1, e + 1, l)], c[place(d + 1, e + 1, l + 1)])

// Weight k of a product of degree n: that of a linear factor and the polynomial that starts at c[row].
#define timesLinear(c, row, k, n, factor) (((k) < (n) ? (factor).x * c[(row) + (k)] : 0.0) + ((k) > 0 ? (factor).y * c[(row) + max((k) - 1, 0)] : 0.0))

const float factorials[8] = float[](1.0, 1.0, 2.0, 6.0, 24.0, 120.0, 720.0, 5040.0);

// Horner's scheme in each barycentric coordinate, which is linear in t. Polynomials in t are held by their weights of
// (1 - t)^(n - k) t^k, so that they multiply by convolution. All factors are positive, as in de Casteljau's algorithm,
// which takes three times the work at degree 7.
float[degree + 1] restrictToSegment(vec3 from, vec3 to) {
    const int width = degree + 1;
    CubeFrame frame = cubeFrame(0.5 * (from + to));
    vec4 start = barycentrics(frame, from);
    vec4 end = barycentrics(frame, to);
    float net[netSize] = pieceIn(frame);
    float powers[width * width];  // Row l: z^(e - l) w^l.
    float layers[width * width];  // Row d: the terms that have x^(degree - d).
    powers[0] = 1.0;
    [[unroll]] for (int e = 0; e <= degree; ++e) {
        [[unroll]] for (int l = e; l >= 0; --l) {
            [[unroll]] for (int k = e; k >= 0; --k) {
                const int row = width * max(min(l, e - 1), 0);
                vec2 factor = l == e ? vec2(start.w, end.w) : vec2(start.z, end.z);
                powers[width * l + k] = e == 0 ? 1.0 : timesLinear(powers, row, k, e, factor);
            }
        }
        [[unroll]] for (int d = e; d <= degree; ++d) {
            [[unroll]] for (int k = e; k >= 0; --k) {
                float sum = timesLinear(layers, width * d, k, e, vec2(start.y, end.y));
                [[unroll]] for (int l = 0; l <= e; ++l) {
                    float scale = factorials[degree - d] * factorials[d - e] * factorials[e - l] * factorials[l];
                    sum += net[place(d, e, l)] * (1.0 / scale) * powers[width * l + k];
                }
                layers[width * d + k] = sum;
            }
        }
    }
    [[unroll]] for (int d = 1; d <= degree; ++d) {
        [[unroll]] for (int k = 0; k <= d; ++k) {
            layers[width * d + k] += timesLinear(layers, width * (d - 1), k, d, vec2(start.x, end.x));
        }
    }
    float line[width];
    [[unroll]] for (int k = 0; k <= degree; ++k) {
        line[k] = layers[width * degree + k] * (factorials[k] * factorials[degree - k]);
    }
    return line;
}

vec3 gradientAt(vec3 point) {
    CubeFrame frame = cubeFrame(point);
    vec4 weights = barycentrics(frame, point);
    float net[netSize] = pieceIn(frame);
    [[unroll]] for (int level = degree; level >= 2; --level) {
        [[unroll]] for (int d = 0; d < level; ++d) {
            [[unroll]] for (int e = 0; e <= d; ++e) {
                [[unroll]] for (int l = 0; l <= e; ++l) {
                    net[place(d, e, l)] = dot(around(net, d, e, l), weights);
                }
            }
        }
    }
    return gradientInCell(frame, float(degree) * around(net, 0, 0, 0));
}
