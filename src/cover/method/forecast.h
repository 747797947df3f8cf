/* How much errors will grow from here to the horizon. One cheap run shows that, and so the
 * tolerance and the bits that are needed, where failures would find them one by one. It proves
 * nothing. */
#pragma once

#include "flow/stepper.h"

/* In bits, for the remainder of a state that is about a point. It is NaN if the run does not
 * arrive. */
double forecast_growth(const StepSettings *settings, const State *state, Interruption interruption)
    PER_PRECISION(forecast_growth);
