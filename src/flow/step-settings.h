/* What stays the same from step to step of a cell. */
#pragma once

#include "flow/tape/tape.h"
#include "number/polynomial/basis.h"

/* How a cell is integrated. With the same settings, a state always takes the same steps. */
typedef struct {
    const Tape *tape;
    const Basis *basis;
    Interval horizon; /* elapsed time */
    guint order;
    Real tolerance;   /* for the Taylor remainder of one step */
    bool halves;      /* StepA halves the time that is left, and does not guess */
    bool keeps_axes;  /* see step_b_new() */
    bool is_adaptive; /* stepper_step() may take other kinds of step than the paper's */
    bool is_wide;     /* and spends more on each, so that the remainder of a wide cell wraps less */
    bool may_slip;    /* see slip.h; such a step has no dense output */
} StepSettings;
