#pragma once

#include <cstddef>
#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <optional>

namespace isocast {

/// The bytes of a graphics device that all of its casters may take together. Any thread may use it.
class MemoryBudget {
public:
    /// One caster's part. The parts are equal, and shrink as more casters come.
    class Share {
    public:
        /// `findTotal` is called for the budget's first share, unless the user has set a limit.
        Share(std::shared_ptr<MemoryBudget> budget, const std::function<std::size_t()>& findTotal);
        Share(const Share&) = delete;
        Share& operator=(const Share&) = delete;
        ~Share();

        /// The most that this caster may hold now.
        [[nodiscard]] std::size_t allowance() const;
        /// Holds so many bytes in place of what it held, or else its allowance. Returns what it holds.
        std::size_t hold(std::size_t bytes);

    private:
        std::shared_ptr<MemoryBudget> budget_;
        std::list<std::size_t>::iterator held_;
    };

    /// With a limit from the user, each caster may take that much, however many there are.
    explicit MemoryBudget(std::optional<std::size_t> bytesPerCaster = std::nullopt) : bytesPerCaster_(bytesPerCaster) {}

private:
    [[nodiscard]] std::size_t allowanceOf(std::size_t held) const;

    std::optional<std::size_t> bytesPerCaster_;
    mutable std::mutex mutex_;
    std::size_t total_ = 0;
    std::list<std::size_t> held_;  ///< By each share.
};

}  // namespace isocast
