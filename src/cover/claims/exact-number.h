/* Exact numbers with few digits, for counterexamples. */
#pragma once

#include "model/constants.h"
#include "model/operations/substitute.h"

typedef struct {
    char *text; /* as in a model */
    ExactValue value;
    mpfi_t enclosure;
} ExactNumber;

/* Numbers near x that are proved to lie from `low` to `high`, as an array of ExactNumber that is
 * never empty. They come by their count of digits, and the last is x to its own precision, or an
 * end that x can't be told from. */
GPtrArray *exact_numbers_near(mpfr_srcptr x, const Problem *problem, const Constants *constants,
                              const Constant *low, const Constant *high);
