#pragma once

#include <algorithm>
#include <cstddef>

namespace isocast::gl {

/// Learns from the draws so far how many blocks the next may have. A GPU is reset when one draw takes too long: after
/// 640 ms with Intel's driver for Linux, and after 2 s on Windows. Work is cancelled between draws, too.
class DrawPacer {
public:
    static constexpr double aimMilliseconds = 50;

    /// How many of the blocks that are left go into the next draw. They are divided evenly.
    [[nodiscard]] std::size_t take(std::size_t left) const {
        const std::size_t draws = (left + most_ - 1) / most_;
        return draws > 0 ? (left + draws - 1) / draws : 0;
    }

    void record(std::size_t blocks, double milliseconds) {
        constexpr double fastestGrowth = 8;
        const double factor = std::min(aimMilliseconds / milliseconds, fastestGrowth);
        const auto fitting = static_cast<std::size_t>(std::max(factor * static_cast<double>(blocks), 1.0));
        // A small draw is slow for its size, so one that was quick enough never lowers the limit.
        most_ = factor < 1 ? fitting : std::max(most_, fitting);
    }

    /// The next blocks may cost far more than the last, as when a surface turns translucent.
    void startOver() { most_ = std::min(most_, cautious); }

private:
    static constexpr std::size_t cautious = 256;

    std::size_t most_ = cautious / 4;
};

}  // namespace isocast::gl
