/* One constant operation in interval arithmetic. */
#pragma once

#include "model/problem.h"

/* The precision at which a model's constants are checked. */
#define ENCLOSE_BITS 512

mpfi_ptr enclosure_new(mpfr_prec_t bits);
void enclosure_free(mpfi_ptr enclosure); /* takes NULL too */

/* Encloses the operation's value, given `values`, the enclosures of the operations before it.
 * Where that value can't be shown to exist, `out` is the whole line and the result is false. */
bool enclose_operation(mpfi_ptr out, const Operation *operation, const mpfi_ptr *values);
