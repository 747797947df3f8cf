/* The paper's EndEncl: Extend, then the enhanced Refine, until the horizon. */
#pragma once

#include "cover/cell.h"

/* Gives the scaffold, within `bytes`, as far as Refine could keep it narrower than ε. Where E₀
 * would have to shrink and may not, the verdict is to split the cell. */
Verdict tube_method_run(Cell *cell, const Setup *setup, const Job *job, Scaffold **scaffold,
                        gsize bytes) PER_PRECISION(tube_method_run);
