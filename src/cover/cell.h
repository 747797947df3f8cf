/* A piece of B₀ that is integrated as one. */
#pragma once

#include "cover/job.h"
#include "cover/setup.h"
#include "flow/scaffold.h"

typedef enum {
    OUTCOME_ARRIVED,     /* it reached the horizon */
    OUTCOME_SPLIT,       /* its halves would get further */
    OUTCOME_STUCK,       /* nothing at this precision would */
    OUTCOME_INTERRUPTED, /* by the job */
} Outcome;

typedef struct {
    bool is_witness; /* it gives no boxes, and only proves that its solutions exist */
    Real tolerance;  /* for each step's Taylor remainder */

    /* What EndEncl found. */
    Outcome outcome;
    Scaffold *scaffold; /* as far as it got */
    guint side;         /* the variable along which to split it */
    guint obstacle;     /* the node that stood in its way, or NO_NODE */
    guint integrations;
    guint64 steps; /* of all those integrations */

    Extent piece[];
} Cell;

Cell *cell_new(const Setup *setup, const Extent *piece, bool is_witness) PER_PRECISION(cell_new);

/* One half of a cell whose outcome is OUTCOME_SPLIT. */
Cell *cell_new_half(const Setup *setup, const Cell *cell, guint which) PER_PRECISION(cell_new_half);
void cell_free(Cell *cell) PER_PRECISION(cell_free);

/* EndEncl: extends the cell's scaffold, stage by stage, for as long as Refine can keep the
 * remainder small. The scaffold is kept within `bytes`. */
void cell_end_encl(Cell *cell, const Setup *setup, const Job *job, gsize bytes)
    PER_PRECISION(cell_end_encl);

/* The elapsed time up to which the scaffold holds. */
static inline Real cell_reach(const Cell *cell)
{
    return scaffold_last(cell->scaffold)->time.lo;
}
