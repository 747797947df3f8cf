/* A mode is one choice of branches, with the smooth tape that it leaves. Modes are made when they
 * are first needed, are immutable, and are shared between threads. */
#pragma once

#include "flow/switch/exact/branching.h"
#include "flow/tape/tape.h"

typedef struct {
    Branching branching;
    /* The field, with a test for each guard. While there are questions, only a test for each. */
    Tape *tape;
    /* Has each guard's g, but not its ġ, also where the field has no series: on an edge. */
    Tape *guard_tape;
    GHashTable *successors; /* private */
} Mode;

/* All modes of a problem in one direction of time. They last as long as it does. */
typedef struct Modes Modes;

/* NULL if the equations use no switch. Constants are enclosed with `bits`. The last flag
 * is that of switches_new(). */
Modes *modes_new(const Problem *problem, mpfr_prec_t bits, bool backward, bool starts_in_box)
    PER_PRECISION(modes_new);
void modes_free(Modes *modes) PER_PRECISION(modes_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Modes, modes_free)

/* Its forms are not to be used. */
const Switches *modes_get_switches(const Modes *modes) PER_PRECISION(modes_get_switches);

/* The mode of which nothing is known yet. */
const Mode *modes_get_root(const Modes *modes) PER_PRECISION(modes_get_root);

/* Given an answer to each question, the mode that follows; NULL if they contradict one another. A
 * complete mode takes a factor for the side of each guard: 1 keeps it, −1 crosses it, and 0 leaves
 * it open. Two complete modes with the same branches are one. */
const Mode *modes_follow(Modes *modes, const Mode *mode, const SwitchBranch *values)
    PER_PRECISION(modes_follow);

/* The same, for the other side of one guard. */
const Mode *modes_cross(Modes *modes, const Mode *mode, guint guard) PER_PRECISION(modes_cross);

/* The elapsed time at which solutions leave through guard j, if that is known exactly: infinity if
 * they came in through it. Otherwise NaN. */
Real modes_get_exit(const Modes *modes, const Mode *mode, guint j) PER_PRECISION(modes_get_exit);

static inline bool mode_is_complete(const Mode *mode)
{
    return mode->branching.questions->len == 0;
}

static inline guint mode_count_guards(const Mode *mode)
{
    return mode->branching.guards->len;
}

static inline const Guard *mode_get_guard(const Mode *mode, guint j)
{
    return &g_array_index(mode->branching.guards, Guard, j);
}

/* The guard on the same surface as that fact, or NULL. */
static inline const Guard *mode_find_guard(const Mode *mode, Fact fact)
{
    for (guint j = 0; j < mode_count_guards(mode); j++)
        if (fact_has_same_surface(mode_get_guard(mode, j)->fact, fact))
            return mode_get_guard(mode, j);
    return NULL;
}
