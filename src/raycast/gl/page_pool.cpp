#include "raycast/gl/page_pool.h"

#include <algorithm>

#include "core/parallel.h"

namespace isocast::gl {
namespace {

/// Pages are built and uploaded in batches of this size, so no more than that is ever held outside the device.
constexpr std::size_t batchBytes = std::size_t{2} << 20U;

Format formatOf(const LatticeLayout& lattice) {
    return lattice.channels == 1 ? Format::Float : Format::Float4;
}

/// One of a page's parts, for each page of a batch.
template <typename Element>
class Staging {
public:
    Staging(std::size_t pages, std::size_t perPage) : perPage_(perPage), elements_(pages * perPage) {}

    std::span<Element> operator[](std::size_t page) { return std::span(elements_).subspan(page * perPage_, perPage_); }
    void upload(std::size_t page, const BufferTexture& texture, std::size_t slot) {
        if (perPage_ > 0) {
            texture.upload(slot * perPage_ * sizeof(Element), std::as_bytes((*this)[page]));
        }
    }

private:
    std::size_t perPage_;
    std::vector<Element> elements_;
};

}  // namespace

PagePool::PagePool(const PageLayout& layout, MemoryBudget::Share& share, std::size_t otherBytes, std::size_t mostTexels)
    : layout_(layout),
      share_(share),
      otherBytes_(otherBytes),
      envelopes_(Format::Unsigned4),
      texels_(formatOf(layout.lattice())),
      normalTexels_(formatOf(layout.normalLattice())),
      slotOfPage_(pointCount(layout.pageCount()), -1) {
    const std::size_t texelsPerPage =
        (layout.hasNormalSource() ? std::max(layout.lattice().texels(), layout.normalLattice().texels())
                                  : layout.lattice().texels());
    // Drivers count a buffer's bytes in 31 bits.
    const std::size_t widestPart =
        std::max({layout.cellsPerPage() * sizeof(Envelope), layout.lattice().floats() * sizeof(float),
                  layout.normalFloats() * sizeof(float)});
    mostSlots_ =
        std::max<std::size_t>(std::min({mostTexels / texelsPerPage, INT32_MAX / widestPart, slotOfPage_.size()}), 1);
}

std::size_t PagePool::slotsIn(std::size_t bytes) const {
    return std::clamp<std::size_t>((bytes - std::min(bytes, otherBytes_)) / layout_.bytesPerPage(), 1, mostSlots_);
}

bool PagePool::needsResizingFor(std::size_t pages) const {
    const std::size_t allowed = slotsIn(share_.allowance());
    return capacity() > allowed || capacity() < std::clamp<std::size_t>(pages, 1, allowed);
}

void PagePool::reserve(std::size_t pages) {
    while (needsResizingFor(pages)) {
        release();  // So that old and new never add up.
        // With room to spare, so that a small change in the values of interest keeps the pool.
        const std::size_t wanted = std::min(pages + pages / 4 + 64, mostSlots_);
        const std::size_t slots = slotsIn(share_.hold(otherBytes_ + wanted * layout_.bytesPerPage()));
        try {
            allocate(slots);
        } catch (const OutOfMemory&) {
            if (slots == 1) {
                throw;
            }
            mostSlots_ = slots / 2;
        }
    }
}

bool PagePool::shrink() {
    if (capacity() <= 1) {
        return false;
    }
    mostSlots_ = capacity() / 2;
    release();
    return true;
}

void PagePool::release() {
    pageInSlot_.clear();
    std::ranges::fill(slotOfPage_, -1);
    nextSlot_ = 0;
    for (BufferTexture* texture : {&envelopes_, &texels_, &normalTexels_}) {
        texture->resize(16);
    }
    share_.hold(otherBytes_);
}

void PagePool::allocate(std::size_t slots) {
    envelopes_.resize(slots * layout_.cellsPerPage() * sizeof(Envelope));
    texels_.resize(slots * layout_.lattice().floats() * sizeof(float));
    if (layout_.hasNormalSource()) {
        normalTexels_.resize(slots * layout_.normalFloats() * sizeof(float));
    }
    pageInSlot_.resize(slots);
}

std::vector<std::size_t> PagePool::load(std::span<const std::size_t> pages, const Progress& progress) {
    std::vector<bool> isWanted(capacity());
    std::vector<std::size_t> lacking;
    for (const std::size_t page : pages) {
        if (slotOf(page) < 0) {
            lacking.push_back(page);
        } else {
            isWanted[slotOf(page)] = true;
        }
    }
    std::vector<std::size_t> changed = lacking;
    const std::size_t batch = std::min(batchBytes / layout_.bytesPerPage() + 1, lacking.size());
    Staging<Envelope> envelopes(batch, layout_.cellsPerPage());
    Staging<float> texels(batch, layout_.lattice().floats());
    Staging<float> normalTexels(batch, layout_.normalFloats());
    for (std::size_t first = 0; first < lacking.size(); first += batch) {
        progress.throwIfCancelled();
        const std::size_t count = std::min(batch, lacking.size() - first);
        parallelFor(
            count, [&](std::size_t i) { layout_.write(lacking[first + i], envelopes[i], texels[i], normalTexels[i]); });
        for (std::size_t i = 0; i < count; ++i) {
            while (isWanted[nextSlot_]) {
                nextSlot_ = (nextSlot_ + 1) % capacity();
            }
            isWanted[nextSlot_] = true;
            if (const std::optional<std::size_t> old = pageInSlot_[nextSlot_]) {
                slotOfPage_[*old] = -1;
                changed.push_back(*old);
            }
            pageInSlot_[nextSlot_] = lacking[first + i];
            slotOfPage_[lacking[first + i]] = static_cast<std::int32_t>(nextSlot_);
            envelopes.upload(i, envelopes_, nextSlot_);
            texels.upload(i, texels_, nextSlot_);
            normalTexels.upload(i, normalTexels_, nextSlot_);
            nextSlot_ = (nextSlot_ + 1) % capacity();
        }
    }
    throwOnError();
    return changed;
}

void PagePool::bind(Program& program, int firstUnit) const {
    int unit = firstUnit;
    for (const auto& [name, texture] :
         {std::pair("envelopes", &envelopes_), {"texels", &texels_}, {"normalSource_texels", &normalTexels_}}) {
        texture->bind(unit);
        program.set(name, unit++);
    }
}

}  // namespace isocast::gl
