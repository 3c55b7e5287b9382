#pragma once

#include <cstdio>
#include <cstdlib>

namespace isocast {

[[noreturn]] inline void abortOnBrokenAssertion(const char* file, int line) {
    std::fprintf(stderr, "isocast: an assertion failed at %s:%d. This is a fault of Isocast's own.\n", file, line);
    std::abort();
}

/// For our own mistakes, never for bad input. Unlike `assert` it stays on in a release, so the tests run the very
/// program that users get.
inline void assertThat(bool holds, const char* file = __builtin_FILE(), int line = __builtin_LINE()) {
    if (!holds) [[unlikely]] {
        abortOnBrokenAssertion(file, line);
    }
}

}  // namespace isocast
