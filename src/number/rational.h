/* Exact rationals, for numbers as people write them. */
#pragma once

#include <gmp.h>
#include <stdbool.h>

/* The most bits that a constant's numerator or denominator may have. */
#define RATIONAL_MAX_BITS 100000

/* Reads a whole string such as "12", "-0.5", ".5" or "1e-6". Returns false if it is no such
 * number, or needs more than RATIONAL_MAX_BITS. */
bool rational_from_decimal(mpq_ptr out, const char *text);
