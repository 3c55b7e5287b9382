#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "raycast/gl/objects.h"
#include "raycast/gl/page_layout.h"
#include "raycast/gl/program.h"
#include "raycast/memory_budget.h"

namespace isocast::gl {

/// Slots for pages on the device. It grows as far as it is allowed to, and then gives old pages up for new ones.
class PagePool {
public:
    /// The layout and the share must outlive the pool. `otherBytes` of the share are taken already. The pool has at
    /// least one slot, whatever the limits.
    PagePool(const PageLayout& layout, MemoryBudget::Share& share, std::size_t otherBytes, std::size_t mostTexels);

    /// Whether it holds more than its share now allows, or has less room than these pages need and the share allows.
    [[nodiscard]] bool needsResizingFor(std::size_t pages) const;
    /// Makes room for so many pages if it can. Resizing empties the pool, and running out of memory lowers its limit.
    void reserve(std::size_t pages);
    /// Empties the pool and halves its limit. False if it is as small as can be.
    bool shrink();
    /// Empties the pool, and gives its memory back.
    void release();
    [[nodiscard]] std::size_t capacity() const { return pageInSlot_.size(); }
    /// Negative for a page that is not on the device.
    [[nodiscard]] int slotOf(std::size_t page) const { return slotOfPage_[page]; }

    /// Builds and uploads those of the pages that it lacks, on all cores, and evicts others to make room. The pages
    /// must differ, and number at most capacity(). Returns the pages that were loaded or evicted. Throws Cancelled.
    std::vector<std::size_t> load(std::span<const std::size_t> pages, const Progress& progress);

    void bind(Program& program, int firstUnit) const;
    [[nodiscard]] std::size_t bytes() const { return capacity() * layout_.bytesPerPage(); }

private:
    [[nodiscard]] std::size_t slotsIn(std::size_t bytes) const;
    void allocate(std::size_t slots);

    const PageLayout& layout_;
    MemoryBudget::Share& share_;
    std::size_t otherBytes_;
    std::size_t mostSlots_;
    BufferTexture envelopes_;
    BufferTexture texels_;
    BufferTexture normalTexels_;
    std::vector<std::int32_t> slotOfPage_;
    std::vector<std::optional<std::size_t>> pageInSlot_;
    std::size_t nextSlot_ = 0;
};

}  // namespace isocast::gl
