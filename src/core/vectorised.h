#pragma once

#include <cstdlib>  // Defines __GLIBC__.

/// Marks a function of simple loops, to be compiled for wider vectors too. glibc's loader picks what the processor
/// runs. It does so before ThreadSanitizer has started, which would crash.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(ISOCAST_PORTABLE) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define ISOCAST_VECTORISED [[gnu::target_clones("avx2", "default")]]
#else
#define ISOCAST_VECTORISED
#endif
