#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

namespace isocast {

/// Learns from the frames so far at what share of its size a picture can be drawn in a given time.
class PreviewScale {
public:
    /// A frame at this share of the size took so long.
    void record(double scale, double milliseconds) {
        // One slow frame alone has compiled a shader or built coefficients, and says nothing of the next.
        const double cost = milliseconds / (scale * scale);
        cost_ = std::min(cost, std::exchange(lastCost_, cost));
    }

    /// In steps of a quarter octave, so that it does not waver from frame to frame.
    [[nodiscard]] double within(double milliseconds) const {
        constexpr double coarsest = 0.125;
        return std::clamp(std::exp2(std::floor(2 * std::log2(milliseconds / cost_)) / 4), coarsest, 1.0);
    }

private:
    double cost_ = 100;  ///< Milliseconds at full size.
    double lastCost_ = cost_;
};

}  // namespace isocast
