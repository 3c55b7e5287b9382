#pragma once

#include <atomic>
#include <functional>
#include <thread>

#include "kernels/catalogue.h"

namespace isocast::test {

/// Waits for another thread to bring the condition about.
inline bool eventually(const std::function<bool()>& condition) {
    for (int tries = 0; tries < 30'000 && !condition(); ++tries) {
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    return condition();
}

/// A kernel that never gets ready, and stops when it is cancelled.
struct EndlessKernel {
    EndlessKernel() {
        kernel.secondsToPrepare = [](const KernelChoice&, const Dataset&) { return 1e9; };
        kernel.makeField = [this](const KernelChoice&, const Dataset&, Progress& progress) -> std::unique_ptr<Field> {
            progress.begin("Toiling", 0);
            const std::shared_ptr<void> counter(nullptr, [this](void*) { ++stopped; });
            for (;; std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
                progress.throwIfCancelled();
            }
        };
    }

    Kernel kernel = defaultKernel();
    std::atomic<int> stopped = 0;
};

}  // namespace isocast::test
