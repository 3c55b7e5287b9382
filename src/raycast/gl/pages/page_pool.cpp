#include "raycast/gl/pages/page_pool.h"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace isocast::gl {

std::size_t fairLimit(std::vector<std::size_t> wants, std::size_t total) {
    std::ranges::sort(wants);
    for (std::size_t served = 0; served < wants.size(); ++served) {
        const std::size_t equalPart = total / (wants.size() - served);
        if (wants[served] > equalPart) {
            return equalPart;
        }
        total -= wants[served];
    }
    return SIZE_MAX;
}

PagePool::Lease::Lease(PagePool& pool, const PageLayout& layout, std::size_t otherBytes)
    : pool_(pool),
      slots_(layout),
      otherBytes_(otherBytes),
      mostSlots_(slots_.mostWithin(std::min(pool.mostTexels_, BufferTexture::mostTexels()))) {
    pool_.leases_.push_back(this);
}

PagePool::Lease::~Lease() {
    std::erase(pool_.leases_, this);
}

std::size_t PagePool::Lease::bytesFor(std::size_t slots) const {
    return otherBytes_ + slots * slots_.layout().bytesPerPage();
}

std::size_t PagePool::Lease::slotsIn(std::size_t bytes) const {
    return std::clamp<std::size_t>((bytes - std::min(bytes, otherBytes_)) / slots_.layout().bytesPerPage(), 1,
                                   mostSlots_);
}

std::size_t PagePool::Lease::settleLimit() {
    if (pool_.budget_.isPerField) {
        return pool_.budget_.bytes;
    }
    std::vector<std::size_t> wants(pool_.leases_.size());
    std::ranges::transform(pool_.leases_, wants.begin(),
                           [](const Lease* lease) { return lease->bytesFor(lease->wantedSlots_); });
    const std::size_t limit = fairLimit(std::move(wants), pool_.budget_.bytes);
    for (Lease* lease : pool_.leases_) {
        if (lease->slots_.capacity() > lease->slotsIn(limit)) {
            lease->slots_.release();
        }
    }
    return limit;
}

bool PagePool::Lease::reserve(std::size_t pages) {
    pages = std::clamp<std::size_t>(pages, 1, mostSlots_);
    if (slots_.capacity() >= pages) {
        return false;
    }
    // With room to spare, so that a small change in the values of interest needs no new memory.
    // Many fields are drawn at one value alone, so it is less at first.
    wantedSlots_ = std::min(pages + pages / (wantedSlots_ == 0 ? 16 : 4) + 64, mostSlots_);
    const std::size_t before = slots_.capacity();
    const std::size_t allowed = std::min(wantedSlots_, slotsIn(settleLimit()));
    // The pages are copied over if the budget has room for the old and the new slots together.
    const std::size_t held = pool_.budget_.isPerField ? bytes() : pool_.bytes();
    if (allowed > slots_.capacity() && held + bytesFor(allowed) > pool_.budget_.bytes) {
        slots_.release();
    }
    const bool changes = slots_.capacity() != before || allowed != before;
    for (std::size_t slots = allowed; slots > slots_.capacity();) {
        try {
            slots_.growTo(slots);
        } catch (const OutOfMemory&) {
            if (slots == 1) {
                throw;
            }
            wantedSlots_ = mostSlots_ = slots /= 2;
        }
    }
    return changes;
}

bool PagePool::Lease::shrink() {
    if (slots_.capacity() <= 1) {
        return false;
    }
    wantedSlots_ = mostSlots_ = slots_.capacity() / 2;
    slots_.release();
    return true;
}

std::size_t PagePool::bytes() const {
    std::size_t sum = 0;
    for (const Lease* lease : leases_) {
        sum += lease->bytes();
    }
    return sum;
}

}  // namespace isocast::gl
