/* The bases that most cells have, by their sides and degree. Arithmetic that is given one of these
 * is unrolled, if it is inlined. They have no tables. */
#pragma once

#include "number/polynomial/basis.h"

static const Basis basis_1_1 = {1, 1, 2, .starts = {0, 1, 2}};
static const Basis basis_2_1 = {2, 1, 3, .starts = {0, 1, 3}};
static const Basis basis_3_1 = {3, 1, 4, .starts = {0, 1, 4}};
static const Basis basis_1_3 = {1, 3, 4, .starts = {0, 1, 2, 3, 4}};
static const Basis basis_1_7 = {1, 7, 8, .starts = {0, 1, 2, 3, 4, 5, 6, 7, 8}};
static const Basis basis_2_3 = {2, 3, 10, .starts = {0, 1, 3, 6, 10}};
static const Basis basis_3_2 = {3, 2, 10, .starts = {0, 1, 4, 10}};
static const Basis basis_2_5 = {2, 5, 21, .starts = {0, 1, 3, 6, 10, 15, 21}};
static const Basis basis_2_7 = {2, 7, 36, .starts = {0, 1, 3, 6, 10, 15, 21, 28, 36}};
static const Basis basis_3_4 = {3, 4, 35, .starts = {0, 1, 4, 10, 20, 35}};

static inline bool basis_is(const Basis *basis, const Basis *common)
{
    return basis->m == common->m && basis->degree == common->degree;
}

/* Marks a function that has such arithmetic. Inlining all of it under a sanitizer would take
 * minutes to compile, and check nothing more. */
#ifdef __SANITIZE_ADDRESS__
#define SPECIALISED
#else
#define SPECIALISED __attribute__((flatten, noinline))
#endif
