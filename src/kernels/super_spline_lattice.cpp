#include "kernels/super_spline_lattice.h"

#include <utility>

#include "core/vectorised.h"

namespace isocast {
namespace {

constexpr int texelChannels = 4;

/// How far into an array the loops run, to reach all of a box at its start.
std::size_t lengthOf(glm::ivec3 box, glm::ivec3 size) {
    return linearIndex(box - 1, size) + 1;
}

constexpr glm::ivec3 cornerOf(int corner) {
    return {corner & 1, corner >> 1 & 1, corner >> 2 & 1};
}

/// Equations 3 and 4: the means of the samples that meet at an edge or a vertex.
template <typename Real>
ISOCAST_VECTORISED void averageSamples(const Real* samples, glm::ivec3 size, Real* __restrict ex, Real* __restrict ey,
                                       Real* __restrict ez, Real* __restrict v) {
    const std::size_t y = linearIndex({0, 1, 0}, size);
    const std::size_t z = linearIndex({0, 0, 1}, size);
    for (std::size_t i = 0, length = lengthOf(size - 1, size); i < length; ++i) {
        const auto pairAt = [&](std::size_t row) { return samples[i + row] + samples[i + row + 1]; };
        const Real top = pairAt(z) + pairAt(y + z);
        ex[i] = ((samples[i + 1] + samples[i + y + 1]) + (samples[i + z + 1] + samples[i + y + z + 1])) / 4;
        ey[i] = (pairAt(y) + pairAt(y + z)) / 4;
        ez[i] = top / 4;
        v[i] = (pairAt(0) + pairAt(y) + top) / 8;
    }
}

/// A lattice as its loops see it. A cube has the index of its first vertex.
template <typename Real>
struct Cubes {
    Cubes(const BasicBlock<Real>& coefficients, glm::ivec3 sampleCount)
        : size(sampleCount),
          length(lengthOf(size - 2, size)),
          ex(coefficients.values().data()),
          ey(ex + pointCount(size)),
          ez(ey + pointCount(size)),
          v(ez + pointCount(size)) {}

    [[nodiscard]] Real vertex(std::size_t cube, glm::ivec3 s) const { return v[cube + linearIndex(s, size)]; }

    /// The range of `rest(coefficient, point in the cube)` over a cube's v, e and c. Every other coefficient is a mean
    /// of those.
    template <typename Rest>
    [[nodiscard, gnu::always_inline]] std::pair<Real, Real> rangeOf(std::size_t cube, const Rest& rest) const {
        using Point = glm::vec<3, Real>;
        Real low = 0;
        Real high = 0;
#pragma GCC unroll 8
        for (int corner = 0; corner < 8; ++corner) {
            const glm::ivec3 s = cornerOf(corner);
            const Point e(ex[cube + linearIndex({0, s.y, s.z}, size)], ey[cube + linearIndex({s.x, 0, s.z}, size)],
                          ez[cube + linearIndex({s.x, s.y, 0}, size)]);
            Real least = rest(vertex(cube, s), Point(s));
            Real most = least;
            const auto include = [&](Real coefficient, Point point) {
                least = Least()(least, rest(coefficient, point));
                most = Greatest()(most, rest(coefficient, point));
            };
            include((e.x + e.y + e.z - vertex(cube, s)) / 2, Real{0.25} + Real{0.5} * Point(s));
            // Each edge belongs to the corner that it leads on from.
            if (s.x == 0) {
                include(e.x, Point(0.5, s.y, s.z));
            }
            if (s.y == 0) {
                include(e.y, Point(s.x, 0.5, s.z));
            }
            if (s.z == 0) {
                include(e.z, Point(s.x, s.y, 0.5));
            }
            low = corner == 0 ? least : Least()(low, least);
            high = corner == 0 ? most : Greatest()(high, most);
        }
        return {low, high};
    }

    glm::ivec3 size;
    std::size_t length;
    const Real* ex;
    const Real* ey;
    const Real* ez;
    const Real* v;
};

template <typename Real>
ISOCAST_VECTORISED void boundCubes(Cubes<Real> cubes, Real* __restrict lows, Real* __restrict highs) {
    for (std::size_t cube = 0; cube < cubes.length; ++cube) {
        const auto [low, high] = cubes.rangeOf(cube, [](Real coefficient, glm::vec<3, Real>) { return coefficient; });
        lows[cube] = low;
        highs[cube] = high;
    }
}

/// As EnvelopeFit does, but in one pass.
template <typename Real>
ISOCAST_VECTORISED void envelopCubes(Cubes<Real> cubes, Real* __restrict slopesX, Real* __restrict slopesY,
                                     Real* __restrict slopesZ, Real* __restrict lows, Real* __restrict highs) {
    using Point = glm::vec<3, Real>;
    for (std::size_t cube = 0; cube < cubes.length; ++cube) {
        Point slopes(0);
#pragma GCC unroll 8
        for (int corner = 0; corner < 8; ++corner) {
            slopes += cubes.vertex(cube, cornerOf(corner)) / 4 * Point(2 * cornerOf(corner) - 1);
        }
        const auto [low, high] = cubes.rangeOf(cube, [&](Real coefficient, Point point) {
            const Point rise = (point - Real{0.5}) * slopes;
            return coefficient - rise.x - rise.y - rise.z;
        });
        slopesX[cube] = slopes.x;
        slopesY[cube] = slopes.y;
        slopesZ[cube] = slopes.z;
        lows[cube] = low;
        highs[cube] = high;
    }
}

template <typename Real>
ISOCAST_VECTORISED void interleaveTexels(const Real* coefficients, glm::ivec3 size, ValueScale scale,
                                         Normalisation normalise, float* __restrict texels) {
    const std::size_t channelLength = pointCount(size);
    for (int z = 0; z < size.z - 1; ++z) {
        for (int y = 0; y < size.y - 1; ++y) {
            const Real* row = coefficients + linearIndex({0, y, z}, size);
            for (int x = 0; x < size.x - 1; ++x) {
                for (int channel = 0; channel < texelChannels; ++channel) {
                    *texels++ = static_cast<float>(normalise(scale(row[channel * channelLength + x])));
                }
            }
        }
    }
}

}  // namespace

template <typename Real>
SuperSplineLattice<Real>::SuperSplineLattice(const BasicBlock<Real>& samples, ValueScale scale)
    : size_(samples.size()), scale_(scale), coefficients_(size_ * glm::ivec3(1, 1, texelChannels)) {
    const auto channel = [&](int index) { return &coefficients_[{0, 0, index * size_.z}]; };
    averageSamples(samples.values().data(), size_, channel(0), channel(1), channel(2), channel(3));
}

template <typename Real>
std::array<BasicBlock<Real>, 2> SuperSplineLattice<Real>::storedBounds() const {
    BasicBlock<Real> low(size_);
    BasicBlock<Real> high(size_);
    boundCubes(Cubes(coefficients_, size_), low.values().data(), high.values().data());
    return {std::move(low), std::move(high)};
}

template <typename Real>
CellBounds SuperSplineLattice<Real>::scaled(const BasicBlock<Real>& low, const BasicBlock<Real>& high,
                                            glm::ivec3 size) const {
    const bool isReversed = scale_.slope < 0;
    return {scaledPart(isReversed ? high : low, size, scale_), scaledPart(isReversed ? low : high, size, scale_)};
}

template <typename Real>
CellBounds SuperSplineLattice<Real>::bounds() const {
    const auto [low, high] = storedBounds();
    return scaled(low, high, cubeCount());
}

template <typename Real>
CellBounds SuperSplineLattice<Real>::coarseBounds() const {
    const auto [low, high] = storedBounds();
    return scaled(halved(low, cubeCount(), Least()), halved(high, cubeCount(), Greatest()), (cubeCount() + 1) / 2);
}

template <typename Real>
CellEnvelopes SuperSplineLattice<Real>::envelopes() const {
    BasicBlock<Real> x(size_);
    BasicBlock<Real> y(size_);
    BasicBlock<Real> z(size_);
    BasicBlock<Real> low(size_);
    BasicBlock<Real> high(size_);
    envelopCubes(Cubes(coefficients_, size_), x.values().data(), y.values().data(), z.values().data(),
                 low.values().data(), high.values().data());
    const auto slopes = [&](const BasicBlock<Real>& stored) { return scaledPart(stored, cubeCount(), {scale_.slope}); };
    return {{slopes(x), slopes(y), slopes(z)}, scaled(low, high, cubeCount())};
}

template <typename Real>
void SuperSplineLattice<Real>::writeTexels(Normalisation normalise, std::span<float> texels) const {
    interleaveTexels(coefficients_.values().data(), size_, scale_, normalise, texels.data());
}

template class SuperSplineLattice<float>;
template class SuperSplineLattice<double>;

}  // namespace isocast
