#include "raycast/gl/driver/program_cache.h"

#include <chrono>

#include <epoxy/gl.h>

namespace isocast::gl {

Program& ProgramCache::Pending::get(const Progress& progress) const {
    while (program_.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) {
        progress.throwIfCancelled();
    }
    return *program_.get();
}

ProgramCache::ProgramCache(const ContextMaker& makeContext, const ContextThread& drawing)
    : compiling_(makeContext, &drawing) {}

ProgramCache::~ProgramCache() {
    isClosing_ = true;
    compiling_.post([this] { programs_.clear(); }).wait();
}

ProgramCache::Pending ProgramCache::request(ShaderSources sources, std::function<void(Program&)> warmUp) {
    const std::scoped_lock lock(mutex_);
    if (const auto known = requested_.find(sources); known != requested_.end()) {
        return known->second;
    }
    const auto compile = [this, sources, warmUp = std::move(warmUp)] {
        if (isClosing_) {
            throw Cancelled();
        }
        Program& program = programs_.emplace_back(sources);
        if (warmUp) {
            warmUp(program);
        }
        glFinish();  // Another context is sure to see an object only once the commands that made it are complete.
        throwOnError();
        return &program;
    };
    return requested_.emplace(std::move(sources), compiling_.post(compile).share()).first->second;
}

}  // namespace isocast::gl
