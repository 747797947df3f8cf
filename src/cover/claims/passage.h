/* The solutions from a cell during one step, or at one instant, set against a condition. */
#pragma once

#include "cover/claims/checker.h"
#include "cover/claims/condition.h"

/* Its coordinates are the cell's, and then time unless it is an instant. A *piece* of it has a
 * range within [−1, 1] for each, whose centre and radius must be exact in doubles. */
typedef struct Passage Passage;

guint passage_count_coordinates(const Passage *self) PER_PRECISION(passage_count_coordinates);

bool passage_is_sheet(const Passage *self) PER_PRECISION(passage_is_sheet);

/* The assessment's cube is the piece. It is overwritten by the next call. */
const Assessment *passage_assess(Passage *self, const Range *piece) PER_PRECISION(passage_assess);

/* Encloses the elapsed times of a piece. */
Interval passage_times(const Passage *self, const Range *piece) PER_PRECISION(passage_times);

/* Returns whether to go on. */
typedef bool (*PassageVisitor)(Passage *passage, gpointer data);

/* Visits passages in the order of time. At each of `times` that is in none of them, every solution
 * exists and keeps the claim. Returns false if that is known only before the time `*from`: the
 * scaffold ended, a step could not be taken again, or the job or the visitor stopped it.
 *
 * With `parts_sheets`, a step astride a switch gives a passage for each sheet, which is far
 * tighter. Each then speaks only of the solutions that it owns, so `is_broken` proves nothing. */
bool passages_visit(const Checker *checker, const Scaffold *scaffold, Condition *condition,
                    Times times, bool parts_sheets, PassageVisitor visit, gpointer data, Real *from)
    PER_PRECISION(passages_visit);
