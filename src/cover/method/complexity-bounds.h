/* The paper's complexity bounds, evaluated on a run. They are estimates in doubles, and prove
 * nothing. The step tolerance takes the place of ε in h̄, since that is what StepA is given. */
#pragma once

#include "cover/cell/cell.h"
#include "flow/tube/tube.h"

/* Lemma 1, for a cell that has been integrated. */
Count complexity_bound_stages(const Setup *setup, const Cell *cell)
    PER_PRECISION(complexity_bound_stages);

/* Lemma 2, for the call of StepA that gave the tube's last stage. */
Count complexity_bound_halvings(const Tube *tube) PER_PRECISION(complexity_bound_halvings);

/* Lemma 3, for a call of Refine that is about to begin. The caller adds what it observes. */
Count complexity_bound_phases(Tube *tube) PER_PRECISION(complexity_bound_phases);

/* The theorem on EndCover, for the cells that came of `roots` boxes or faces in `calls` calls. */
Count complexity_bound_calls(const Setup *setup, const GPtrArray *cells, guint roots, guint64 calls)
    PER_PRECISION(complexity_bound_calls);
