#pragma once

#include <atomic>
#include <deque>
#include <functional>
#include <future>
#include <map>
#include <memory>
#include <mutex>
#include <utility>

#include "core/progress.h"
#include "raycast/gl/driver/context_thread.h"
#include "raycast/gl/driver/program.h"

namespace isocast::gl {

/// Compiles each program once, on a thread and in a context of its own, so that drawing goes on meanwhile.
/// Any thread may use it.
class ProgramCache {
public:
    /// A program that may still be compiling.
    class Pending {
    public:
        explicit Pending(std::shared_future<Program*> program) : program_(std::move(program)) {}

        /// Throws Unavailable if the driver rejects it, or Cancelled if it has to wait and `progress` is cancelled.
        [[nodiscard]] Program& get(const Progress& progress) const;

    private:
        std::shared_future<Program*> program_;
    };

    /// Its programs are for the context of `drawing`, which must outlive it. Throws Unavailable.
    ProgramCache(const ContextMaker& makeContext, const ContextThread& drawing);
    /// Waits for the program that is being compiled, and starts no other.
    ~ProgramCache();

    /// `warmUp` is called with a new program in the compiling context. Many drivers finish compiling at the first draw.
    [[nodiscard]] Pending request(ShaderSources sources, std::function<void(Program&)> warmUp);

private:
    std::atomic<bool> isClosing_ = false;
    std::mutex mutex_;
    std::map<ShaderSources, Pending> requested_;
    std::deque<Program> programs_;  ///< The compiling thread's own.
    ContextThread compiling_;
};

}  // namespace isocast::gl
