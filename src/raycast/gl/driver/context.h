#pragma once

#include <functional>
#include <memory>

#include "core/error.h"

namespace isocast::gl {

/// OpenGL cannot do the job. The message says what is missing.
class Unavailable : public Error {
public:
    using Error::Error;
};

/// An OpenGL 4.1 core context that draws into no window. It is current on the thread that made it, for all its life.
class Context {
public:
    Context() = default;
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    virtual ~Context() = default;
};

/// Makes a context on one GPU, which shares its objects with an earlier one of the same maker if that is not null.
/// Throws Unavailable.
using ContextMaker = std::function<std::unique_ptr<Context>(const Context* sharing)>;

}  // namespace isocast::gl
