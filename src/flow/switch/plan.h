/* Readies one sheet for a step: finds how long its guards are safe, and crosses or loosens those
 * that are in the way. */
#pragma once

#include "flow/switch/sheet-list.h"

/* Free it with plan_clear(). */
typedef struct {
    Real clear;     /* the sheet may follow its mode up to this time */
    State *trial;   /* a step of the mode from the sheet's state, which may go further */
    Interval *full; /* that step's F */
    Real guess;     /* for the step after this one */
} Plan;

void plan_clear(Plan *plan) PER_PRECISION(plan_clear);

/* Plans for the sheet at that index, which it may change or replace. Sheets that take over from it
 * are appended. Returns false if the sheet can't get any nearer to `target`. */
bool plan_make(Plan *plan, Switching *self, GPtrArray *sheets, guint index, Interval target)
    PER_PRECISION(plan_make);

/* Where a step toward `target` ends, if it may go up to `limit`. No step ends within an inexact
 * target. */
static inline Interval plan_find_end(Interval target, Real limit)
{
    return real_less_equal(target.hi, limit) ? target : interval_point(real_min(limit, target.lo));
}
