/* Marks a function whose plain loops are also compiled for wider vectors. The loader picks the copy
 * that suits the processor. Each operation stays as written, so all copies give the same bits. */
#pragma once

#include <glib.h>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__) && !defined(__SANITIZE_ADDRESS__) &&                             \
    (!defined(REAL_BITS) || REAL_BITS == 53)
#define VECTORISED __attribute__((flatten, target_clones("avx512f", "avx2", "default")))
#else
#define VECTORISED
#endif
