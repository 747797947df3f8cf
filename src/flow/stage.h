/* What can be seen of a scaffold from outside, the same at every precision. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* A closed range of doubles. A box in n variables is n of them in a row. */
typedef struct {
    double lo, hi;
} Range;

static inline Range range_hull(Range a, Range b)
{
    return (Range){MIN(a.lo, b.lo), MAX(a.hi, b.hi)};
}

/* It lies in the range, even where halving rounds. */
static inline double range_middle(Range range)
{
    return CLAMP(range.lo / 2 + range.hi / 2, range.lo, range.hi);
}

/* The refinement substructure G_i of a stage of the tube method. */
typedef struct {
    guint level;  /* ℓ: the stage has 2^ℓ mini-steps of equal length */
    double delta; /* δ */
    double h_euler;
    guint transform_degree; /* d of the radical transform π; 0 for the identity */
    Range *ends;            /* 2^ℓ + 1 boxes, from the start of the stage to its end */
    Range *fulls;           /* 2^ℓ boxes */
    guint n_vertices;       /* of the last Euler polygon in x; 0 if EulerTube never ran */
    double *vertices;       /* n coordinates each, at equal times from the start to the end */
    double *radii;          /* of the tube at each vertex, in the Euclidean norm */
} Substructure;

/* Stage i of a scaffold: the admissible quad (E_{i−1}, t_i − t_{i−1}, F_i, E_i). Stage 0 is the
 * start, where both boxes hold the initial cell. The boxes belong to the scaffold. */
typedef struct {
    double time;                      /* t_i; negative in a backward run */
    const Range *end;                 /* E_i holds every trajectory at t_i */
    const Range *full;                /* F_i holds every trajectory from t_{i−1} to t_i */
    double remainder;                 /* the largest radius that E_i has beyond the range of P */
    double log_norm;                  /* a bound of μ₂ on F_i; NaN if it is not known */
    const Substructure *substructure; /* NULL unless the method is tube and the run was traced */
    bool is_implicit;                 /* one of its steps was */
    double
        lead; /* above 0 if the cell was staggered: how far its first solution was ahead of t_i */
} Stage;

/* The stages of one scaffold. */
typedef struct Stages Stages;

Stages *stages_new(guint n);
void stages_free(Stages *stages);

/* Makes room for that many stages in all. */
void stages_reserve(Stages *stages, guint count);

guint stages_count(const Stages *stages);
Stage stages_get(const Stages *stages, guint i);
/* This and stages_merge() copy the boxes, and take over the substructure. */
void stages_append(Stages *stages, Stage stage);

/* Extends stage `into` over the later stage `stage`. Two admissible quads in a row make one. */
void stages_merge(Stages *stages, guint into, Stage stage);

/* Drops the stages from `count` on. */
void stages_truncate(Stages *stages, guint count);

/* Merges stages 1 and 2, 3 and 4, and so on. */
void stages_halve(Stages *stages);
