/* One stage after another: StepA, then StepB. */
#pragma once

#include "flow/step-b.h"

/* How a cell is integrated. With the same settings, a state always takes the same steps. */
typedef struct {
    const Tape *tape;
    const Basis *basis;
    Interval horizon; /* elapsed time */
    guint order;
    Real tolerance; /* for the Taylor remainder of one step */
} Settings;

/* Scratch space for one thread. */
typedef struct {
    Settings settings;
    StepA *step_a;
    StepB *step_b;
    Ball *start;
    const Interval *full; /* F of the last step */
    guint obstacle;       /* the node that stood in the way of the last step, or NO_NODE */
} Stepper;

Stepper *stepper_new(const Settings *settings) PER_PRECISION(stepper_new);
void stepper_free(Stepper *stepper) PER_PRECISION(stepper_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stepper, stepper_free)

/* Takes one step toward `target`, which lies between the state's time and the horizon. Returns
 * false, and spoils the state, if no step can be proved. */
bool stepper_step(Stepper *stepper, State *state, Interval target) PER_PRECISION(stepper_step);

/* Whether the state's centre alone could take far longer steps than the state does. */
bool stepper_is_crawling(Stepper *stepper, const State *state) PER_PRECISION(stepper_is_crawling);

static inline bool state_has_reached(const State *state, Interval target)
{
    return interval_holds(state->time, target);
}
