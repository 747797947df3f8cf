/* The scaffold of one cell: its stages, and the state at the end of some of them. The states in
 * between come of taking the same steps again. */
#pragma once

#include "flow/range.h"
#include "flow/stagger/trail.h"
#include "flow/stepper.h"

typedef struct Scaffold Scaffold;

/* A cell as the part centre ± radius of one coordinate of another, whose scaffold it may take over:
 * see heir.h. It holds a reference to that, unless it is NULL. */
typedef struct {
    Scaffold *scaffold;
    guint coordinate;
    double centre, radius;
} Descent;

struct Scaffold {
    StepSettings settings;
    Stages *stages;
    GPtrArray *states; /* by time: the first, the last, and some between */
    gsize state_bytes; /* of them all */
    bool backward;
    guint64 steps;
    guint64 spacing; /* steps to a stage; 1 unless memory is short */

    /* These are NULL unless some state was staggered. */
    Trail *trail;
    State *turn;     /* the last before the solutions began to catch up, if they did */
    Descent descent; /* if it went on from there */
    guint inherited; /* the stages that it then began with */
};

/* Copies the state at time 0. */
Scaffold *scaffold_new(const StepSettings *settings, const State *start, bool backward)
    PER_PRECISION(scaffold_new);
void scaffold_unref(Scaffold *scaffold) PER_PRECISION(scaffold_unref);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scaffold, scaffold_unref)

static inline Scaffold *scaffold_ref(Scaffold *scaffold)
{
    return g_atomic_rc_box_acquire(scaffold);
}

/* Records a step that led to `state`, within the box `full`. It takes over the substructure, if
 * any. */
void scaffold_extend(Scaffold *scaffold, const State *state, const Interval *full, double log_norm,
                     Substructure *substructure) PER_PRECISION(scaffold_extend);

/* Goes back to the state that it kept before its last one. There must be one, and it must have
 * inherited nothing. */
void scaffold_step_back(Scaffold *scaffold) PER_PRECISION(scaffold_step_back);

/* Merges stages until they take at most `bytes`, or only one is left after the start. */
void scaffold_fit(Scaffold *scaffold, gsize bytes) PER_PRECISION(scaffold_fit);
gsize scaffold_size(const Scaffold *scaffold) PER_PRECISION(scaffold_size);

/* The last state from which `time` can be reached, or which has reached it; and the one after that,
 * if any. Neither is staggered. They last until the scaffold changes. */
const State *scaffold_find(const Scaffold *scaffold, Interval time, const State **next)
    PER_PRECISION(scaffold_find);

/* The state at `time`, from the last one kept before it and the stepper's steps. The caller frees
 * it. NULL if a step can't be proved, or is interrupted. */
State *scaffold_replay(const Scaffold *scaffold, Interval time, Interruption interruption)
    PER_PRECISION(scaffold_replay);

static inline const State *scaffold_state(const Scaffold *scaffold, guint i)
{
    return scaffold->states->pdata[i];
}

static inline const State *scaffold_last(const Scaffold *scaffold)
{
    return scaffold_state(scaffold, scaffold->states->len - 1);
}

static inline bool scaffold_was_staggered(const Scaffold *scaffold)
{
    return scaffold->trail != NULL;
}
