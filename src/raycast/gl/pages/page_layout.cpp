#include "raycast/gl/pages/page_layout.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

#include <glm/common.hpp>

#include "core/vectorised.h"

namespace isocast::gl {
namespace {

/// For a cell that every ray skips: it lies above all values of interest.
constexpr Envelope nowhere{1e30F, 1e30F, 0, 0};

glm::ivec3 shapeFor(glm::ivec3 cellCount) {
    return {PageLayout::side, PageLayout::side, cellCount.z <= 2 ? cellCount.z : PageLayout::side};
}

/// `positionError` is how far a point may be off in the shader, in cells.
ISOCAST_VECTORISED void packRow(Envelope* __restrict out, const CellEnvelopes& envelopes, glm::ivec3 row,
                                Normalisation normalise, double positionError) {
    const double* x = &envelopes.slopes[0][row];
    const double* y = &envelopes.slopes[1][row];
    const double* z = &envelopes.slopes[2][row];
    const double* lows = &envelopes.rest.low[row];
    const double* highs = &envelopes.rest.high[row];
    // A bfloat16 is the upper 16 bits of a float. Adding half of its last place first rounds to the nearest.
    const auto toBfloat16 = [&](double slope) {
        return (std::bit_cast<std::uint32_t>(static_cast<float>(slope * normalise.scale)) + 0x8000U) >> 16U;
    };
    constexpr double bfloat16Error = 0x1p-9;
    for (int i = 0, count = envelopes.rest.low.size().x; i < count; ++i) {
        const double low = normalise(lows[i]);
        const double high = normalise(highs[i]);
        const double steepness = (std::abs(x[i]) + std::abs(y[i]) + std::abs(z[i])) * normalise.scale;
        const double margin =
            roundingMargin(std::abs(low) + std::abs(high)) + (positionError + bfloat16Error) * steepness;
        out[i] = {static_cast<float>(low - margin), static_cast<float>(high + margin),
                  toBfloat16(x[i]) << 16U | toBfloat16(y[i]), static_cast<float>(z[i] * normalise.scale)};
    }
}

void writeEnvelopes(const Field& field, Normalisation normalise, const GridBox& cells, glm::ivec3 shape,
                    std::span<Envelope> out) {
    const CellEnvelopes envelopes = field.affineBounds(cells);
    const glm::ivec3 count = field.cellCount();
    const double positionError = 0x1p-21 * std::max({count.x, count.y, count.z, 2048});
    forEachPoint({1, cells.size.y, cells.size.z}, [&](glm::ivec3 row) {
        packRow(&out[linearIndex(row, shape)], envelopes, row, normalise, positionError);
    });
    if (field.hasMissingSamples()) {
        forEachPoint(cells.size, [&](glm::ivec3 cell) {
            if (field.touchesMissingSample(cells.first + cell)) {
                out[linearIndex(cell, shape)] = nowhere;
            }
        });
    }
}

void writeLattice(const Field& field, Normalisation normalise, const LatticeLayout& layout, glm::ivec3 firstCell,
                  std::span<float> out) {
    const glm::ivec3 corner = firstCell - layout.border;
    const glm::ivec3 first = glm::max(corner, 0);
    const glm::ivec3 size = glm::min(corner + layout.points, field.cellCount() + field.kernel().texels.reach) - first;
    if (size == layout.points) {
        field.writeTexels({first, size}, normalise, out);
        return;
    }
    std::vector<float> texels(pointCount(size) * layout.channels);
    field.writeTexels({first, size}, normalise, texels);
    forEachPoint({1, size.y, size.z}, [&](glm::ivec3 row) {
        std::copy_n(&texels[linearIndex(row, size) * layout.channels], size.x * layout.channels,
                    &out[linearIndex(first - corner + row, layout.points) * layout.channels]);
    });
}

}  // namespace

LatticeLayout::LatticeLayout(const Kernel& kernel, glm::ivec3 cells, int borderCells)
    : border(borderCells), channels(kernel.texels.channels), points(cells + 2 * border + kernel.texels.reach) {}

PageLayout::PageLayout(const PreparedField& prepared)
    : prepared_(prepared),
      normalisation_(prepared.field->normalisation()),
      shape_(shapeFor(prepared.field->cellCount())),
      pageCount_((prepared.field->cellCount() + side - 1) / side),
      lattice_(prepared.field->kernel(), shape_, 0),
      normalLattice_(prepared.normals->kernel(), shape_, 1) {}

std::size_t PageLayout::bytesPerPage() const {
    return cellsPerPage() * sizeof(Envelope) + (lattice_.floats() + normalFloats()) * sizeof(float);
}

void PageLayout::write(std::size_t page, std::span<Envelope> envelopes, std::span<float> texels,
                       std::span<float> normalTexels) const {
    const Field& field = *prepared_.field;
    const glm::ivec3 first = gridPoint(page, pageCount_) * side;
    writeEnvelopes(field, normalisation_, {first, glm::min(shape_, field.cellCount() - first)}, shape_, envelopes);
    writeLattice(field, normalisation_, lattice_, first, texels);
    if (hasNormalSource()) {
        writeLattice(*prepared_.normals, normalisation_, normalLattice_, first, normalTexels);
    }
}

}  // namespace isocast::gl
