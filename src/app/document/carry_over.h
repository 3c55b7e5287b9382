#pragma once

#include "io/input.h"
#include "scene/scene.h"

namespace isocast::app {

/// One way of opening a source, and what came of it.
struct Opening {
    const Input& input;
    const Dataset& dataset;
};

/// Gives the fresh scene of a source that was opened with other options all of the old scene that still applies.
/// The kernels are left alone, since the request has chosen them. Returns whether all of it did.
bool carryOver(const Scene& old, const Opening& before, const Opening& after, Scene& fresh);

}  // namespace isocast::app
