/* Doubles as decimal text, the same in every locale, and valid as JSON numbers. */
#pragma once

#include <glib.h>
#include <mpfr.h>
#include <stdbool.h>

#include "flow/stage.h"

/* Asks for so many digits that a bound moves by less than one unit in its last place. */
#define FULL_PRECISION G_MININT

/* Scratch space, so that a million bounds need no allocation. */
typedef struct {
    mpz_t digits, scale;
} DecimalPrinter;

void decimal_printer_init(DecimalPrinter *printer);
void decimal_printer_clear(DecimalPrinter *printer);

/* Appends the ends of a finite range with `separator` between them. Each is rounded outward, in
 * exact arithmetic, to a multiple of 10^place or to 17 digits, whichever is coarser. */
void decimal_append_range(DecimalPrinter *printer, GString *out, Range range, int place,
                          const char *separator);

/* One of those ends. */
void decimal_append_bound(DecimalPrinter *printer, GString *out, double x, int place, bool upward);

/* A range with ends of any precision. */
void decimal_append_precise_range(GString *out, mpfr_srcptr lo, mpfr_srcptr hi, int place,
                                  const char *separator);

/* Appends a finite x, rounded to so many significant digits. */
void decimal_append_rounded(GString *out, mpfr_srcptr x, guint count, mpfr_rnd_t rounding);

/* Appends a short decimal that reads back as x. It is no bound. */
void decimal_append_nearest(GString *out, double x);
