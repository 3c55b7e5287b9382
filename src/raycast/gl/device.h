#pragma once

#include <atomic>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>

#include "raycast/gl/driver/program_cache.h"
#include "raycast/gl/pages/device_field.h"
#include "raycast/gpu.h"

namespace isocast::gl {

/// How a device goes about its work. The pictures are the same whatever these are.
struct DeviceOptions {
    /// By default it follows from the memory that is free.
    std::optional<MemoryBudget> budget;
    /// Whether new programs make their first draw beside the drawing thread, so that it never stalls on one.
    bool warmsUpPrograms = false;
    bool drawsOneView = false;           ///< So that pages which that view hides are of no use.
    std::optional<bool> relaysUniforms;  ///< Through the vertex shader. By default, on a driver that gains by it.
    int tileSide = 1024;
    int roundsPerPass = 1000;           ///< Cells that a ray tests before it waits for the next pass.
    std::size_t mostTexels = SIZE_MAX;  ///< In a texture of coefficients.
};

/// Half of what a card has free, or else half of the system's free memory up to 4 GiB.
[[nodiscard]] std::size_t defaultBudget(const Gpu& gpu, std::size_t freeSystemBytes);

/// An open GPU, with the programs and the pages of all who draw on it. Any thread may use it.
class Device {
public:
    /// Throws Unavailable.
    Device(Gpu gpu, const DeviceOptions& options);

    [[nodiscard]] const Gpu& gpu() const { return gpu_; }
    [[nodiscard]] const DeviceOptions& options() const { return options_; }
    [[nodiscard]] ProgramCache& programs() { return programs_; }
    [[nodiscard]] bool isLost() const { return isLost_; }

    /// Takes a turn: waits for earlier ones, and then does the work in the drawing context. Other turns may change
    /// any state of OpenGL, uniform or page. Throws ContextLost, and what the work throws.
    template <typename Work>
    std::invoke_result_t<Work> run(const Work& work) {
        const auto turn = [&] {
            if (isLost_) {
                throw ContextLost();
            }
            try {
                return work();
            } catch (const ContextLost&) {
                isLost_ = true;
                throw;
            }
        };
        return drawing_.post(turn).get();
    }

    /// Destroys something that holds objects of OpenGL, in the drawing context. Returns at once.
    template <typename Owner>
    void dispose(Owner owner) {
        (void)drawing_.post([held = std::move(owner)] {});
    }

    /// Within a turn. All who draw the same field share it, for as long as one of them holds it.
    [[nodiscard]] std::shared_ptr<DeviceField> fieldOf(const std::shared_ptr<const PreparedField>& prepared);
    /// Within a turn.
    [[nodiscard]] const PagePool& pool() const { return pool_; }

private:
    Gpu gpu_;
    DeviceOptions options_;
    PagePool pool_;
    std::map<const PreparedField*, std::weak_ptr<DeviceField>> fields_;
    std::atomic<bool> isLost_ = false;
    ContextThread drawing_;
    ProgramCache programs_;
};

}  // namespace isocast::gl
