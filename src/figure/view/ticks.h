/* Round numbers: where ticks fall, and how such numbers are written. */
#pragma once

#include "flow/stage.h"

/* The least number of the form 1, 2 or 5 times a power of ten that is `least` or more. */
double round_step(double least);

/* The multiple of a round `step` nearest to `value`, as a model would have it: "0.3", "-12",
 * "2.5e-7". It has a decimal point in every locale. The caller frees it. */
char *round_text(double value, double step);

/* The same for reading: with a true minus sign, and all of the step's decimals, as in "−0.30". */
char *round_label(double value, double step);

/* Tick i lies at (first + i) · step. */
typedef struct {
    double first, step;
    guint count;
} Ticks;

/* Round ticks in `range`, with at most `most` gaps between them. */
Ticks ticks_in(Range range, double most);
double ticks_get(Ticks ticks, guint i);

/* Ticks about `gap` apart on an axis of `length`. A short axis gets closer ones, down to
 * `least_gap`, so that its scale can be read. */
Ticks ticks_along(Range range, double length, double gap, double least_gap);
