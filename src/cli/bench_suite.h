#pragma once

#include "cli/arguments.h"

namespace isocast::cli {

/// Times the same pictures of a built-in volume on any machine, checks their hits against the CPU tracer, and prints a
/// report that holds nothing of the user's.
void runBenchSuite(const Arguments& arguments, const RenderDevice& device);

}  // namespace isocast::cli
