/* Refine's say on staggering. */
#pragma once

#include "cover/cell/cell.h"
#include "flow/stagger/stagger-step.h"

/* Amends the verdict on a state that Refine did not accept, or from which there was no step. */
Verdict stagger_refine(const Setup *setup, Cell *cell, Stagger *stagger, const Scaffold *scaffold,
                       Verdict verdict) PER_PRECISION(stagger_refine);
