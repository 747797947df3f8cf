/* Integrates one cell of a bundle again, where its scaffold is too coarse for a cover. */
#pragma once

#include "cover/cell/cell.h"

/* Cells that tile the old one, and the setup that they belong to. It borrows from the old setup. */
typedef struct {
    Setup *setup; /* NULL if the old cell serves */
    GPtrArray *cells;
} Afresh;

/* Up to `horizon`, which the old cell has reached, and for that share of its ε. Returns CAUSE_NONE,
 * or why it could not. Clear it either way. */
Cause afresh_integrate(Afresh *afresh, const Setup *setup, const Cell *cell, Interval horizon,
                       double share, const Job *job) PER_PRECISION(afresh_integrate);

/* Gives cells whose scaffolds can be replayed up to that time, at it alone or all the way. That is
 * the cell itself, unless it was staggered. Returns likewise. */
Cause afresh_unstagger(Afresh *afresh, const Setup *setup, const Cell *cell, Interval time,
                       bool is_instant, const Job *job) PER_PRECISION(afresh_unstagger);

void afresh_clear(Afresh *afresh) PER_PRECISION(afresh_clear);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Afresh, afresh_clear)
