/* EndEncl, for any method. */
#pragma once

#include "cover/cell/cell.h"

/* Extends the cell's scaffold, stage by stage, for as long as Refine can keep it within ε.
 * The scaffold is kept within `bytes`. */
void end_encl(Cell *cell, const Setup *setup, const Job *job, gsize bytes) PER_PRECISION(end_encl);
