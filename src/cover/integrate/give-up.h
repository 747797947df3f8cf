/* When to give up. The paper's algorithm is promised a valid problem and would loop for ever on any
 * other; this sends sample trajectories ahead of the cell that lags most, to see whether one ends.
 */
#pragma once

#include "cover/cell/cell.h"

typedef struct {
    Stop stop;      /* the earliest end that a sample met; CAUSE_NONE while there is none */
    Real time;      /* when it did; until then, the goal */
    bool overflows; /* a sample nears the largest double, so more bits would be spent in vain */
    bool passes;    /* the last samples all got further than their cell */
    guint64 next_sample; /* these two count the steps of the whole queue */
    guint64 last_step;
} GiveUp;

GiveUp give_up_new(const Setup *setup, Real goal) PER_PRECISION(give_up_new);

/* Whether the time `reach` is as near to a known end as is worth working for. */
bool give_up_is_near(const GiveUp *give_up, Real reach) PER_PRECISION(give_up_is_near);

/* Why to stop after `steps` steps in all, with `laggard` the cell that got least far; or
 * CAUSE_NONE. */
Stop give_up_consider(GiveUp *give_up, const Setup *setup, const Job *job, const Cell *laggard,
                      guint64 steps) PER_PRECISION(give_up_consider);
