/* The methods that carry one state from stage to stage: polynomial, lohner and direct. They differ
 * only in the state's degree and frame. */
#pragma once

#include "cover/cell.h"

/* The step tolerance that a cell of any method starts with. */
Real set_method_first_tolerance(const Setup *setup) PER_PRECISION(set_method_first_tolerance);

/* The Taylor order for a solution of about that size. */
guint set_method_choose_order(Real size, Real tolerance) PER_PRECISION(set_method_choose_order);

/* Extends a new scaffold in `out`, within `bytes`, until it arrives or Refine objects. */
Verdict set_method_run(Cell *cell, const Setup *setup, const Job *job, Scaffold **out, gsize bytes)
    PER_PRECISION(set_method_run);
