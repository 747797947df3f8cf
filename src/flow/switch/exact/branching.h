/* Which branch each switch takes, as far as that follows from some facts. All of this is exact. */
#pragma once

#include "flow/switch/exact/switches.h"

/* On which side of a threshold a level lies: 1 above, −1 below, or 0 if that is left open. */
typedef struct {
    const ExactForm *level, *threshold;
    int side;
} Fact;

/* A fact that the branches rest on, as g = sign·(test − offset) ≥ 0. */
typedef struct {
    Fact fact;
    guint operation; /* the switch whose test that is */
    int sign;
    SwitchBranch offset;
    SwitchKind kind;
    double instant; /* if the surface is a time that a double holds, that time; otherwise NaN */
} Guard;

/* A switch that the facts don't decide. */
typedef struct {
    guint operation;
    const ExactForm *test, *level;
    int orientation; /* of the test along the level */
    SwitchKind kind;
    bool is_floor;
    bool is_instant; /* its surface is a time that a double holds */
} OpenTest;

/* It is complete if it has no questions. The answers to some may raise others. */
typedef struct {
    SwitchBranch *branches; /* for each operation; BRANCH_AS_WRITTEN where there is no choice */
    GArray *facts;          /* if it is complete, just those of the guards */
    GArray *guards;         /* for each level, the nearest threshold on each side, and open ones */
    GArray *grounds;        /* a Guard for each side of each switch, nearest or not */
    GArray *questions;
    guint64 open_rates; /* the variables whose rates depend on a switch that is left open */
    bool has_open_timed, has_open_jump;
    bool has_open_floor; /* then the tape encloses values, but not their rates of change */
    bool has_open_pair;  /* two open thresholds have one level */
} Branching;

/* It takes over the facts. */
Branching branching_make(const Switches *switches, GArray *facts);
void branching_clear(Branching *branching);

/* The facts after the questions are answered with those branches, or NULL if they contradict one
 * another. */
GArray *branching_answer(const Branching *branching, const Switches *switches,
                         const SwitchBranch *answers);

/* The facts after each guard's side is multiplied by 1, −1 or 0. */
GArray *branching_change(const Branching *branching, const SwitchBranch *factors);

/* How many of the switches whose branches follow from that fact are left open by `hull`. */
guint branching_count_opened(const Branching *branching, Fact fact, const Branching *hull);

static inline bool fact_has_same_surface(Fact a, Fact b)
{
    return a.level == b.level && a.threshold == b.threshold;
}
