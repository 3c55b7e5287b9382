#pragma once

#include <string>

#include "core/error.h"

namespace isocast::gl {

/// OpenGL cannot do the job. The message says what is missing.
class Unavailable : public Error {
public:
    using Error::Error;
};

/// An OpenGL 4.1 core context that needs no display. Any thread may use it, one at a time.
class Context {
public:
    /// Makes the context current for its own lifetime.
    class Current {
    public:
        explicit Current(const Context& context);
        Current(const Current&) = delete;
        Current& operator=(const Current&) = delete;
        ~Current();
    };

    /// Throws Unavailable.
    Context();
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    /// Frees every object that was made in the context.
    ~Context();

private:
    void* display_;
    void* handle_;
};

/// The name of the device that contexts draw on. Throws Unavailable.
[[nodiscard]] std::string rendererName();

}  // namespace isocast::gl
