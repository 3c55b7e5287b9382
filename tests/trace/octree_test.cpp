#include "trace/octree.h"

#include <atomic>
#include <memory>
#include <utility>

#include "core/parallel.h"
#include "support/every_kernel.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

/// Counts the cells that are bounded, and otherwise is the field that it wraps.
class CountingField final : public Field {
public:
    CountingField(const Dataset& dataset, std::shared_ptr<const Field> field)
        : Field(field->choice(), dataset.volume), field_(std::move(field)) {}

    [[nodiscard]] FieldSample evaluate(glm::ivec3 cell, glm::dvec3 point) const override {
        return field_->evaluate(cell, point);
    }
    [[nodiscard]] Bernstein restrictToSegment(glm::ivec3 cell, const Segment& segment, double base) const override {
        return field_->restrictToSegment(cell, segment, base);
    }
    [[nodiscard]] CellBounds bound(const GridBox& cells) const override {
        boundedCells_ += pointCount(cells.size);
        return field_->bound(cells);
    }
    [[nodiscard]] Interval roughRange(const GridBox& cells) const override { return field_->roughRange(cells); }
    void writeTexels(const GridBox& points, Normalisation normalise, std::span<float> texels) const override {
        field_->writeTexels(points, normalise, texels);
    }

    [[nodiscard]] std::size_t boundedCells() const { return boundedCells_; }

private:
    std::shared_ptr<const Field> field_;
    mutable std::atomic<std::size_t> boundedCells_ = 0;
};

using Octree = KernelTest;

TEST_P(Octree, HoldsTheFieldInEveryNodeAndUnitWhileThreadsShareIt) {
    Random random(4);
    const auto field = fieldOf(sampleField({35, 18, 5}, [&](glm::dvec3 p) { return p.x / 4 + random.uniform(); }));
    for (const std::size_t mostFineCells : {MinMaxOctree::defaultFineCells, std::size_t{0}}) {
        const MinMaxOctree octree(*field, progress, mostFineCells);
        parallelFor(pointCount(field->cellCount()), [&](std::size_t index) {
            const glm::ivec3 cell = gridPoint(index, field->cellCount());
            const glm::dvec3 point = Random(static_cast<unsigned>(index)).inBox(glm::dvec3(0), glm::dvec3(1));
            const double value = field->evaluate(cell, point).value;
            for (int level = 0; level < octree.levelCount(); ++level) {
                const glm::ivec3 node = cell >> octree.nodeShift(level);
                EXPECT_TRUE(octree.mayMeet(level, node, {value, value}));
                EXPECT_FALSE(octree.mayMeet(level, node, {20, 30}));
            }
            const std::uint64_t units = octree.unitsMeeting(cell >> octree.nodeShift(0), {value, value});
            EXPECT_EQ(units >> MinMaxOctree::bitOfUnit(cell >> octree.unitShift()) & 1U, 1);
        });
    }
}

INSTANTIATE_TEST_SUITE_P(, Octree, everyKernel(), kernelLabel);

TEST(OctreeOfARamp, BoundsOnlyTheCellsNearTheValuesThatAreAskedFor) {
    Progress progress;
    const Dataset ramp = sampleField({128, 16, 16}, [](glm::dvec3 p) { return p.x; });
    const CountingField field(ramp, reconstruct(ramp, kernelNamed("super-spline"), progress));
    const MinMaxOctree octree(field, progress);
    EXPECT_EQ(field.boundedCells(), 0);
    for (int level = 0; level < octree.levelCount(); ++level) {
        forEachPoint(octree.nodeCount(level), [&](glm::ivec3 node) {
            EXPECT_EQ(octree.mayMeet(level, node, {41.2, 41.2}), node.x == 41 >> octree.nodeShift(level));
        });
    }
    EXPECT_EQ(field.boundedCells(), 16 * 16 * 16);
}

}  // namespace
}  // namespace isocast::test
