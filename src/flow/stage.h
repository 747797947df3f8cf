/* What can be seen of a scaffold from outside, the same at every precision. */
#pragma once

#include <glib.h>

/* A closed range of doubles. A box in n variables is n of them in a row. */
typedef struct {
    double lo, hi;
} Range;

static inline Range range_hull(Range a, Range b)
{
    return (Range){MIN(a.lo, b.lo), MAX(a.hi, b.hi)};
}

/* Stage i of a scaffold: the admissible quad (E_{i−1}, t_i − t_{i−1}, F_i, E_i). Stage 0 is the
 * start, where both boxes hold the initial cell. The boxes belong to the scaffold. */
typedef struct {
    double time;       /* t_i; negative in a backward run */
    const Range *end;  /* E_i holds every trajectory at t_i */
    const Range *full; /* F_i holds every trajectory from t_{i−1} to t_i */
} Stage;

/* The stages of one scaffold. */
typedef struct Stages Stages;

Stages *stages_new(guint n);
void stages_free(Stages *stages);

guint stages_count(const Stages *stages);
Stage stages_get(const Stages *stages, guint i);
void stages_append(Stages *stages, Stage stage);

/* Extends stage `into` over the later stage `stage`. Two admissible quads in a row make one. */
void stages_merge(Stages *stages, guint into, Stage stage);

/* Merges stages 1 and 2, 3 and 4, and so on. */
void stages_halve(Stages *stages);
