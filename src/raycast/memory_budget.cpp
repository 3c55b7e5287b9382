#include "raycast/memory_budget.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace isocast {

MemoryBudget::Share::Share(std::shared_ptr<MemoryBudget> budget, const std::function<std::size_t()>& findTotal)
    : budget_(std::move(budget)) {
    const std::scoped_lock lock(budget_->mutex_);
    if (budget_->held_.empty() && !budget_->bytesPerCaster_) {
        budget_->total_ = findTotal();
    }
    held_ = budget_->held_.insert(budget_->held_.end(), 0);
}

MemoryBudget::Share::~Share() {
    const std::scoped_lock lock(budget_->mutex_);
    budget_->held_.erase(held_);
}

std::size_t MemoryBudget::Share::allowance() const {
    const std::scoped_lock lock(budget_->mutex_);
    return budget_->allowanceOf(*held_);
}

std::size_t MemoryBudget::Share::hold(std::size_t bytes) {
    const std::scoped_lock lock(budget_->mutex_);
    return *held_ = std::min(bytes, budget_->allowanceOf(*held_));
}

std::size_t MemoryBudget::allowanceOf(std::size_t held) const {
    if (bytesPerCaster_) {
        return *bytesPerCaster_;
    }
    // A caster gives memory back when it next draws. An eighth stays free, so that one that comes while the others
    // are at rest, as for an export, is not left with nothing.
    const std::size_t fairShare = (total_ - total_ / 8) / held_.size();
    const std::size_t heldByOthers = std::reduce(held_.begin(), held_.end()) - held;
    return std::min(fairShare, total_ - heldByOthers);
}

}  // namespace isocast
