#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstring>
#include <memory>
#include <span>

#include "core/grid.h"
#include "core/volume.h"

namespace isocast {

/// A small box of numbers, with x running fastest. Kernels work a block at a time, so that their loops run over
/// contiguous rows in cache.
template <typename Real>
class BasicBlock {
public:
    /// The numbers are left unset.
    explicit BasicBlock(glm::ivec3 size) : size_(size), values_(new Real[pointCount(size)]) {}
    BasicBlock(glm::ivec3 size, Real fill) : BasicBlock(size) { std::ranges::fill(values(), fill); }
    /// A box of samples, which may reach past the volume's edge.
    BasicBlock(const Volume& volume, const GridBox& box)
        requires std::same_as<Real, double>
        : BasicBlock(box.size) {
        volume.read(box, values());
    }

    [[nodiscard]] glm::ivec3 size() const { return size_; }
    [[nodiscard]] std::span<Real> values() { return {values_.get(), pointCount(size_)}; }
    [[nodiscard]] std::span<const Real> values() const { return {values_.get(), pointCount(size_)}; }
    [[nodiscard]] Real& operator[](glm::ivec3 point) { return values_[linearIndex(point, size_)]; }
    [[nodiscard]] const Real& operator[](glm::ivec3 point) const { return values_[linearIndex(point, size_)]; }
    /// Whether all numbers have the same bits.
    [[nodiscard]] bool isConstant() const {
        return std::memcmp(values_.get(), values_.get() + 1, values().size_bytes() - sizeof(Real)) == 0;
    }

private:
    glm::ivec3 size_;
    std::unique_ptr<Real[]> values_;  // NOLINT(modernize-avoid-c-arrays): a vector would zero it first.
};

using Block = BasicBlock<double>;

/// Unlike std::min and std::max, these return values, which lets their loops vectorise.
struct Least {
    template <typename Real>
    Real operator()(Real a, Real b) const {
        return a < b ? a : b;
    }
};
struct Greatest {
    template <typename Real>
    Real operator()(Real a, Real b) const {
        return a > b ? a : b;
    }
};

/// The box of this size at the block's start, with each number scaled.
template <typename Real>
[[nodiscard]] Block scaledPart(const BasicBlock<Real>& block, glm::ivec3 size, ValueScale scale);

/// The Least or the Greatest of each 2^3 numbers of that box, and of fewer where its size is odd.
template <typename Real, typename Pick>
[[nodiscard]] BasicBlock<Real> halved(const BasicBlock<Real>& block, glm::ivec3 size, Pick pick);

/// Slides `weights` along one axis: result[i] = sum of weights[k] * block[stride * i + k], wherever they all fit.
[[nodiscard]] Block filter(const Block& block, int axis, std::span<const double> weights, int stride = 1);

/// Widens [low, high] at each point p to hold values[p + offset].
void includeValues(Block& low, Block& high, const Block& values, glm::ivec3 offset = glm::ivec3(0));

}  // namespace isocast
