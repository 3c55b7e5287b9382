#pragma once

#include <cstddef>
#include <vector>

#include "raycast/gl/pages/page_slots.h"

namespace isocast::gl {

struct MemoryBudget {
    std::size_t bytes = 0;
    bool isPerField = false;  ///< Whether each field may take that much, however many there are.
};

/// The most that any one may take of a total, so that those who want less get all that they want, and the others
/// equal parts of the rest.
[[nodiscard]] std::size_t fairLimit(std::vector<std::size_t> wants, std::size_t total);

/// All the pages on a device. It lends each field slots as the field needs them, within one budget, and takes slots
/// back from those that hold more than their fair part when another needs room.
class PagePool {
public:
    /// One field's slots, for as long as it lives. The pool may empty them whenever another field reserves.
    class Lease {
    public:
        /// The pool and the layout must outlive it. `otherBytes` count against the budget beside the pages.
        Lease(PagePool& pool, const PageLayout& layout, std::size_t otherBytes);
        Lease(const Lease&) = delete;
        Lease& operator=(const Lease&) = delete;
        ~Lease();

        [[nodiscard]] PageSlots& slots() { return slots_; }
        [[nodiscard]] const PageSlots& slots() const { return slots_; }
        [[nodiscard]] std::size_t bytes() const { return otherBytes_ + slots_.bytes(); }

        /// Makes room for so many pages as far as the budget allows, and for one in any case. False if the slots are
        /// as they were. Running out of memory lowers the field's limit for good. Throws OutOfMemory.
        bool reserve(std::size_t pages);
        /// Empties the slots and halves their limit. False if they are as few as can be.
        bool shrink();

    private:
        [[nodiscard]] std::size_t bytesFor(std::size_t slots) const;
        [[nodiscard]] std::size_t slotsIn(std::size_t bytes) const;
        /// The most bytes that a field may hold now. Takes the excess from any that holds more.
        std::size_t settleLimit();

        PagePool& pool_;
        PageSlots slots_;
        std::size_t otherBytes_;
        std::size_t mostSlots_;
        std::size_t wantedSlots_ = 0;
    };

    /// No texture of coefficients gets more than `mostTexels`.
    PagePool(MemoryBudget budget, std::size_t mostTexels) : budget_(budget), mostTexels_(mostTexels) {}

    [[nodiscard]] std::size_t bytes() const;

private:
    MemoryBudget budget_;
    std::size_t mostTexels_;
    std::vector<Lease*> leases_;
};

}  // namespace isocast::gl
