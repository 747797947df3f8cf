/* The smooth piece of a field with jumps that holds on a box. */
#pragma once

#include "flow/tape/tape.h"

/* It keeps the tapes that it has made, and borrows the problem and the constants. */
typedef struct Pieces Pieces;

Pieces *pieces_new(const Problem *problem, const Constants *constants);
void pieces_free(Pieces *self);

/* A tape of the field on `box`, which has all variables. Each jump that keeps one branch there has
 * that branch. Any other is left open, so that the tape only encloses the field: see `has_jump`. */
const Tape *pieces_find_tape(Pieces *self, const Interval *box);
