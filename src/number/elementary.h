/* The elementary functions, enclosed through MPFR at whatever precision the caller's numbers have.
 */
#pragma once

#include <stdbool.h>
#include <stdio.h>

#include <mpfi.h>

typedef enum {
    ELEMENTARY_SQRT,
    ELEMENTARY_EXP,
    ELEMENTARY_LOG,
    ELEMENTARY_SIN,
    ELEMENTARY_COS,
    ELEMENTARY_TAN,
    ELEMENTARY_ASIN,
    ELEMENTARY_ACOS,
    ELEMENTARY_ATAN,
    ELEMENTARY_SINH,
    ELEMENTARY_COSH,
    ELEMENTARY_TANH,
    ELEMENTARY_ASINH,
    ELEMENTARY_ERF,
    ELEMENTARY_RECIPROCAL,
    ELEMENTARY_SIGN,
    /* Only derivatives_enclose() takes these, and the tails of tail.h after them. */
    ELEMENTARY_LOGISTIC,
    ELEMENTARY_SOFTPLUS,
} Elementary;

/* Encloses function(x) in `image`, which must not be `x`. Returns false if some of x lies outside
 * the function's domain, or if the image is unbounded. The sign has no value at 0. */
bool elementary_enclose(mpfi_ptr image, Elementary function, mpfi_srcptr x);
