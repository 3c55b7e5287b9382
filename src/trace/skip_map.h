#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/grid.h"
#include "trace/interest.h"
#include "trace/prepared_field.h"

namespace isocast {

/// The octree's candidates, flattened so that the shader needs one fetch for each step along a ray.
class SkipMap {
public:
    static constexpr int clearanceBits = 4;
    static constexpr int maxClearance = (1 << clearanceBits) - 1;

    /// A texel of the shader's `skipMap`.
    struct Brick {
        /// The units that may hold a value of interest, each at its MinMaxOctree::bitOfUnit.
        std::uint64_t candidates = 0;
        /// Four bits for each octant of directions (bit i of its number is set for falling along axis i): the side
        /// of the largest cube of bricks without candidates that starts here and extends that way.
        std::uint32_t clearances = 0;
        std::int32_t slot = -1;  ///< Of the brick's page on the device. The map's owner fills it in.
    };

    /// The least box that holds a brick's candidates, in cells.
    struct Occupied {
        glm::vec3 low;
        glm::vec3 high;

        [[nodiscard]] glm::ivec3 firstCell() const { return low; }
    };

    /// The field must outlive the map.
    explicit SkipMap(const PreparedField& prepared);

    /// With skipping off, it marks every unit that has values.
    void mark(const Interest& interest, Skipping skipping);

    [[nodiscard]] glm::ivec3 size() const { return size_; }
    [[nodiscard]] std::span<Brick> bricks() { return bricks_; }
    [[nodiscard]] std::span<const Occupied> occupied() const { return occupied_; }

private:
    void measureClearances();
    void measureRuns();
    void measureToward(int octant);

    const PreparedField& prepared_;
    glm::ivec3 size_;
    std::vector<Brick> bricks_;
    std::vector<Occupied> occupied_;
    /// These have a border of one brick, which stands for the open space outside.
    /// A run is the number of bricks without candidates from here on, toward rising or falling x.
    std::array<std::vector<std::uint8_t>, 2> runs_;
    std::array<std::vector<std::uint8_t>, 8> octants_;
};

}  // namespace isocast
