/* One stage after another. The paper's step is StepA and then StepB, and across a kink both drop to
 * KINK_ORDER. An adaptive stepper first tries the cheaper kinds: implicit, mixed and majorant. */
#pragma once

#include "flow/edge/edge-step.h"
#include "flow/implicit/implicit-step.h"
#include "flow/jam.h"
#include "flow/mixed/mixed-step.h"
#include "flow/slip.h"
#include "flow/taylor/majorant-step.h"
#include "flow/taylor/step-b.h"

/* Scratch space for one thread. */
typedef struct {
    StepSettings settings;
    Interruption interruption; /* an interrupted step fails */
    StepA *step_a[2];          /* at the full order and at a kink; each is made when first needed */
    StepB *step_b[2];
    MajorantStep *majorant_step; /* these three are made when first needed */
    MixedStep *mixed_step;
    ImplicitStep *implicit_step;
    Remainder *remainder; /* of the first and the last, so a point's zonotope outlasts a change */
    Slip *slip;           /* NULL unless the cell can slip */
    Triple slipped;
    bool has_majorants;
    EdgeStep *edge_step;
    bool is_on_edge; /* the last step was one of its */
    Real *units;     /* those of the last state */
    Ball *start;
    const Triple *triple; /* of the last step */
    guint obstacle;       /* the node that stood in the way of the last step, or NO_NODE */
    guint kink;           /* the last kink or edge that held a step back, or NO_NODE */
    guint kink_steps;     /* how many in a row it has, up to the last */
    Jam jam;              /* these three belong to switch_step() */
    gpointer layer;
    GDestroyNotify free_layer;
} Stepper;

Stepper *stepper_new(const StepSettings *settings, Interruption interruption)
    PER_PRECISION(stepper_new);
void stepper_free(Stepper *self) PER_PRECISION(stepper_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stepper, stepper_free)

/* Takes one step toward `target`, which lies between the state's time and the horizon. Returns
 * false, and spoils the state, if no step can be proved. */
bool stepper_step(Stepper *self, State *state, Interval target) PER_PRECISION(stepper_step);

/* The same by a majorant step, in which each solution goes at its own pace. On failure the state
 * is still good. */
bool stepper_step_at_pace(Stepper *self, State *state, Real target, Pace pace)
    PER_PRECISION(stepper_step_at_pace);

/* The first half of the paper's step: StepA from the box in `start` at the time `now`, for a step
 * of at most `longest`. Sets the stepper's triple and the time at which the step ends, or returns
 * false. */
bool stepper_admit(Stepper *self, Real now, Real longest, Interval target, Interval *end)
    PER_PRECISION(stepper_admit);

/* The second half. The triple may come from any stepper of the same tape and order, if its box held
 * all solutions that the state stands for. */
bool stepper_carry(Stepper *self, State *state, const Triple *triple, Interval end)
    PER_PRECISION(stepper_carry);

/* The check below costs as much as a step, so it is made this seldom. */
#define STAGES_PER_CRAWL_CHECK 32

/* Whether the state's centre alone could take far longer steps than the state does. */
bool stepper_is_crawling(Stepper *self, const State *state) PER_PRECISION(stepper_is_crawling);

static inline bool state_has_reached(const State *state, Interval target)
{
    return interval_holds(state->time, target) && !state_is_staggered(state);
}
