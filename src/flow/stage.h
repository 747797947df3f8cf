/* What can be seen of a scaffold from outside, the same at every precision. */
#pragma once

#include <glib.h>

/* A closed range of doubles. A box in n variables is n of them in a row. */
typedef struct {
    double lo, hi;
} Range;

/* Stage i of a scaffold: the admissible quad (E_{i−1}, t_i − t_{i−1}, F_i, E_i). Stage 0 is the
 * start, where both boxes hold the initial cell. The boxes belong to the scaffold. */
typedef struct {
    double time;       /* t_i; negative in a backward run */
    const Range *end;  /* E_i holds every trajectory at t_i */
    const Range *full; /* F_i holds every trajectory from t_{i−1} to t_i */
} Stage;
