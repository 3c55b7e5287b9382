#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "raycast/caster.h"

namespace isocast {

/// What the pictures of one window or command are drawn on. Its casters share one budget of memory, and so do those of
/// its copies.
class RenderDevice {
public:
    /// `bytesPerPane` replaces the shared budget.
    explicit RenderDevice(std::optional<std::size_t> bytesPerPane = std::nullopt)
        : budget_(std::make_shared<MemoryBudget>(bytesPerPane)) {}

    /// A caster that draws with OpenGL. What that cannot do, or cannot do exactly, it hands to the CPU tracer, and its
    /// warning says why. Throws Cancelled.
    [[nodiscard]] std::unique_ptr<Caster> makeCaster(const std::shared_ptr<const PreparedField>& prepared,
                                                     Progress& progress) const;

private:
    std::shared_ptr<MemoryBudget> budget_;
};

}  // namespace isocast
