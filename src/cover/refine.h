/* Refine, for the polynomial method: keeps the remainder within a share of ε at every stage, and
 * says what to change when it is not. All of this is policy. No proof rests on it, since a box is
 * accepted by its measured width alone. */
#pragma once

#include "cover/cell.h"

typedef enum {
    REMEDY_CONTINUE,  /* the stage is good */
    REMEDY_TIGHTEN,   /* start again with a smaller step tolerance */
    REMEDY_SPLIT,     /* start again with each half of the cell */
    REMEDY_PRECISION, /* only more bits could help */
    REMEDY_WAIT,      /* the job was interrupted */
} Remedy;

typedef struct {
    Remedy remedy;
    guint side;       /* for REMEDY_SPLIT: the variable */
    int tighten_bits; /* how often to halve the step tolerance */
} Verdict;

Real refine_first_tolerance(const Setup *setup) PER_PRECISION(refine_first_tolerance);

/* Judges the state after a step. */
Verdict refine_after_step(const Setup *setup, const Cell *cell, const State *state)
    PER_PRECISION(refine_after_step);

/* Judges a state from which no step could be proved. */
Verdict refine_after_stall(const Setup *setup, const Cell *cell, const State *state)
    PER_PRECISION(refine_after_stall);
