#pragma once

#include <memory>

#include "core/dataset.h"
#include "core/progress.h"
#include "io/input.h"

namespace isocast {

/// An input that gives any of its frames. Any thread may use it.
class Source {
public:
    /// Nothing is read before the first frame is asked for.
    explicit Source(Input input) : input_(std::move(input)) {}

    /// Whether that input is this one, at any frame.
    [[nodiscard]] bool serves(Input input) const;
    /// Throws LoadError, which names the file and the cause, or Cancelled.
    [[nodiscard]] Dataset frame(int index, Progress& progress);

private:
    Input input_;
};

}  // namespace isocast
