#include "kernels/block.h"

#include <algorithm>
#include <array>

#include "core/vectorised.h"

namespace isocast {
namespace {

/// out = weight * in, or out += weight * in, over `runs` runs of `length` numbers that start `pitch` apart in `in`.
ISOCAST_VECTORISED void addRuns(double* __restrict out, const double* __restrict in, double weight, bool overwrite,
                                std::size_t runs, std::size_t length, std::size_t pitch) {
    for (std::size_t run = 0; run < runs; ++run, out += length, in += pitch) {
        for (std::size_t i = 0; i < length; ++i) {
            out[i] = overwrite ? weight * in[i] : out[i] + weight * in[i];
        }
    }
}

ISOCAST_VECTORISED void includeRuns(double* __restrict low, double* __restrict high, const double* __restrict in,
                                    std::size_t runs, std::size_t length, std::size_t pitch) {
    for (std::size_t run = 0; run < runs; ++run, low += length, high += length, in += pitch) {
        for (std::size_t i = 0; i < length; ++i) {
            low[i] = in[i] < low[i] ? in[i] : low[i];
            high[i] = in[i] > high[i] ? in[i] : high[i];
        }
    }
}

template <typename Real>
ISOCAST_VECTORISED void scaleRows(double* __restrict out, glm::ivec3 size, const BasicBlock<Real>& block,
                                  ValueScale scale) {
    for (int z = 0; z < size.z; ++z) {
        const Real* in = &block[{0, 0, z}];
        for (int y = 0; y < size.y; ++y, in += block.size().x, out += size.x) {
            for (int x = 0; x < size.x; ++x) {
                out[x] = scale(in[x]);
            }
        }
    }
}

template <typename Real, typename Pick>
ISOCAST_VECTORISED void halveRows(Real* __restrict out, glm::ivec3 size, const BasicBlock<Real>& block, Pick pick) {
    for (int z = 0; z < size.z; z += 2) {
        for (int y = 0; y < size.y; y += 2) {
            const int nextY = std::min(y + 1, size.y - 1);
            const int nextZ = std::min(z + 1, size.z - 1);
            const std::array rows{&block[{0, y, z}], &block[{0, nextY, z}], &block[{0, y, nextZ}],
                                  &block[{0, nextY, nextZ}]};
            const auto column = [&](int x) { return pick(pick(rows[0][x], rows[1][x]), pick(rows[2][x], rows[3][x])); };
            for (int pair = 0; pair < size.x / 2; ++pair) {
                *out++ = pick(column(2 * pair), column(2 * pair + 1));
            }
            if (size.x % 2 != 0) {
                *out++ = column(size.x - 1);
            }
        }
    }
}

}  // namespace

template <typename Real>
Block scaledPart(const BasicBlock<Real>& block, glm::ivec3 size, ValueScale scale) {
    Block part(size);
    scaleRows(part.values().data(), size, block, scale);
    return part;
}

template Block scaledPart(const BasicBlock<float>&, glm::ivec3, ValueScale);
template Block scaledPart(const Block&, glm::ivec3, ValueScale);

template <typename Real, typename Pick>
BasicBlock<Real> halved(const BasicBlock<Real>& block, glm::ivec3 size, Pick pick) {
    BasicBlock<Real> half((size + 1) / 2);
    halveRows(half.values().data(), size, block, pick);
    return half;
}

template BasicBlock<float> halved(const BasicBlock<float>&, glm::ivec3, Least);
template BasicBlock<float> halved(const BasicBlock<float>&, glm::ivec3, Greatest);
template Block halved(const Block&, glm::ivec3, Least);
template Block halved(const Block&, glm::ivec3, Greatest);

Block filter(const Block& block, int axis, std::span<const double> weights, int stride) {
    glm::ivec3 size = block.size();
    size[axis] = (size[axis] - static_cast<int>(weights.size())) / stride + 1;
    Block result(size);

    // Seen along the axis, a block is `stacks` stacks of layers, each layer contiguous.
    glm::ivec3 unit(0);
    unit[axis] = 1;
    const std::size_t layer = linearIndex(unit, size);
    const std::size_t stackOut = layer * size[axis];
    const std::size_t stackIn = layer * block.size()[axis];
    const std::size_t stacks = pointCount(size) / stackOut;
    bool overwrite = true;
    for (std::size_t k = 0; k < weights.size(); ++k) {
        if (weights[k] == 0) {
            continue;
        }
        double* out = result.values().data();
        const double* in = block.values().data() + k * layer;
        if (stride == 1) {
            addRuns(out, in, weights[k], overwrite, stacks, stackOut, stackIn);
        } else {
            for (std::size_t stack = 0; stack < stacks; ++stack, out += stackOut, in += stackIn) {
                addRuns(out, in, weights[k], overwrite, size[axis], layer, layer * stride);
            }
        }
        overwrite = false;
    }
    if (overwrite) {
        std::ranges::fill(result.values(), 0.0);
    }
    return result;
}

void includeValues(Block& low, Block& high, const Block& values, glm::ivec3 offset) {
    const glm::ivec3 size = low.size();
    for (int z = 0; z < size.z; ++z) {
        const glm::ivec3 slice(0, 0, z);
        includeRuns(&low[slice], &high[slice], &values[slice + offset], size.y, size.x, values.size().x);
    }
}

}  // namespace isocast
